/* A flow field's figures beside the 1D model's, and how its solving stands. */
#pragma once

#include "model/bl-flow-study.h"

/* `field` may be NULL. */
void bl_flow_figures_show(GtkGrid *grid, const BlFlowField *field);
/* Free it with g_free(). */
char *bl_flow_status_text(BlFlowStudy *study);
