#include "pages/plot-saving.h"

#include "commands/saving.h"
#include "widgets/bl-file-dialogs.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

static void on_chosen(gpointer view, const char *const *files) {
  BlError error;
  g_autofree char *name = g_filename_display_basename(files[0]);
  if (bl_plot_view_save(view, files[0], &error))
    bl_workspace_tell(g_object_get_data(view, "workspace"), _("Saved “%s”"), name);
  else
    bl_show_error(view, _("Could Not Save the Plot"), &error);
}

static void on_clicked(GObject *view) {
  g_autofree char *suggestion =
      bl_suggest_path(bl_workspace_get_document(g_object_get_data(view, "workspace")), "png");
  BlFileQuestion question = {_("Save Plot"), _("PNG, SVG, PDF or CSV"), "png svg pdf csv",
                             .suggestion = suggestion};
  bl_ask_save(view, &question, on_chosen, view);
}

void bl_offer_plot_saving(GtkWidget *button, BlPlotView *view, BlWorkspace *workspace) {
  g_object_set_data_full(G_OBJECT(view), "workspace", g_object_ref(workspace), g_object_unref);
  bl_connect(button, "clicked", on_clicked, view);
}
