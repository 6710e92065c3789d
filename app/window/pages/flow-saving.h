/* Saving the flow field that a view shows. */
#pragma once

#include "model/bl-workspace.h"
#include "pages/bl-flow-view.h"

/* Makes `button` ask for a file, whose extension chooses a picture, a table, VTK or a checkpoint. */
void bl_offer_flow_saving(GtkWidget *button, BlFlowView *view, BlWorkspace *workspace);
