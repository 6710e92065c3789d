/* The form of the document's selected part. */
#pragma once

#include <gtk/gtk.h>

#include "model/bl-document.h"

#define BL_TYPE_PART_FORM (bl_part_form_get_type())
G_DECLARE_FINAL_TYPE(BlPartForm, bl_part_form, BL, PART_FORM, GtkBox)

GtkWidget *bl_part_form_new(BlDocument *document);
