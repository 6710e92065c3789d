/* A row of a form for any parameter of the table. It follows the document, and says under itself why a
 * value cannot be. */
#pragma once

#include <gtk/gtk.h>

#include "model/bl-document.h"

#define BL_TYPE_FIELD_ROW (bl_field_row_get_type())
G_DECLARE_FINAL_TYPE(BlFieldRow, bl_field_row, BL, FIELD_ROW, GtkListBoxRow)

/* The part at `part_path`, of kind `spec`, is added to the motor when the field is first set. */
GtkWidget *bl_field_row_new(BlDocument *document, const char *part_path, const BlPartSpec *spec,
                            const BlParam *param);
/* Whether it shows text that the document would not take. */
bool bl_field_row_is_refused(BlFieldRow *self);
