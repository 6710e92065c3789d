#include "forms/extras.h"

void bl_append_extras_before(GtkBox *box G_GNUC_UNUSED, BlDocument *document G_GNUC_UNUSED,
                             const char *path G_GNUC_UNUSED) {
}
void bl_append_extras_after(GtkBox *box G_GNUC_UNUSED, BlDocument *document G_GNUC_UNUSED,
                            const char *path G_GNUC_UNUSED) {
}
GtkWidget *bl_extra_chooser_new(BlDocument *document G_GNUC_UNUSED, const char *path G_GNUC_UNUSED,
                                const char *group G_GNUC_UNUSED) {
  return NULL;
}
