#include "pages/flow-saving.h"

#include "commands/saving.h"
#include "model/settings.h"
#include "widgets/bl-file-dialogs.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

static bool save(BlFlowView *view, const char *path, BlError *error) {
  const BlFlowField *field = bl_flow_view_get_field(view);
  BlUnitSet units = bl_settings_get_units();
  if (bl_has_extension(path, "vtu"))
    return bl_flow_field_write_vtk(field, path, error);
  if (bl_has_extension(path, "flow"))
    return bl_flow_field_save(field, path, error);
  if (!bl_has_extension(path, "csv"))
    return bl_flow_view_save(view, path, error);
  BlCsv *csv = bl_csv_open(path, &units, false, error);
  return csv && bl_flow_field_write_csv(field, BL_FLOW_CELLS, csv, error);
}

static void on_chosen(gpointer view, const char *const *files) {
  BlError error;
  g_autofree char *name = g_filename_display_basename(files[0]);
  if (!bl_flow_view_get_field(view))
    return;
  if (save(view, files[0], &error))
    bl_workspace_tell(g_object_get_data(view, "workspace"), _("Saved “%s”"), name);
  else
    bl_show_error(view, _("Could Not Save the Flow Field"), &error);
}

static void on_clicked(GObject *view) {
  g_autofree char *suggestion =
      bl_suggest_path(bl_workspace_get_document(g_object_get_data(view, "workspace")), "png");
  BlFileQuestion question = {_("Save the Flow Field"), "PNG, SVG, PDF, CSV, VTK (.vtu), .flow",
                             "png svg pdf csv vtu flow", .suggestion = suggestion};
  bl_ask_save(view, &question, on_chosen, view);
}

void bl_offer_flow_saving(GtkWidget *button, BlFlowView *view, BlWorkspace *workspace) {
  g_object_set_data_full(G_OBJECT(view), "workspace", g_object_ref(workspace), g_object_unref);
  bl_connect(button, "clicked", on_clicked, view);
}
