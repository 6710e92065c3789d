/* The inputs that a fit or a study is to vary, chosen among those of the document's motor. */
#pragma once

#include <burnline/study.h>
#include <gtk/gtk.h>

#include "model/bl-document.h"

#define BL_TYPE_VARIED_LIST (bl_varied_list_get_type())
G_DECLARE_FINAL_TYPE(BlVariedList, bl_varied_list, BL, VARIED_LIST, GtkBox)

/* What is asked of each input. The first three are in the order of BlStudyKind. */
typedef enum { BL_VARY_STEPS, BL_VARY_SPREAD, BL_VARY_RANGE, BL_VARY_FREELY } BlVariation;

/* Until the user changes it, the list holds the usual inputs for that. */
GtkWidget *bl_varied_list_new(BlDocument *document, BlVariation variation);

/* Ends with NULL. Free it with g_strfreev(). */
char **bl_varied_list_dup_names(BlVariedList *self);
/* Adds the inputs to a study of the kind that the variation is for. */
bool bl_varied_list_plan(BlVariedList *self, BlStudy *study, BlError *error);
