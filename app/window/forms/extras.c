#include "forms/extras.h"

#include "dialogs/bl-library-dialog.h"
#include "forms/parts.h"
#include "forms/rate-plot.h"
#include "forms/shape-chooser.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

static bool is_kind(const char *path, const char *kind) {
  return g_str_equal(bl_spec_at(path)->name, kind);
}

static void on_library(BlDocument *document, GtkWidget *button) {
  bl_library_dialog_open(button, document, g_object_get_data(G_OBJECT(button), "path"));
}

static GtkWidget *library_button_new(BlDocument *document, const char *path) {
  GtkWidget *button = gtk_button_new_with_mnemonic(_("Propellant _Library…"));
  gtk_widget_set_tooltip_text(button,
                              _("Choose a published propellant or one of your own, or keep this one"));
  g_object_set_data_full(G_OBJECT(button), "path", g_strdup(path), g_free);
  bl_connect(button, "clicked", on_library, document);
  return button;
}

static void append_tool_button(GtkBox *box, const char *tool, const char *label) {
  GtkWidget *button = gtk_button_new_with_mnemonic(label);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(button), tool);
  gtk_box_append(box, button);
}

static GtkWidget *nozzle_tools_new(void) {
  GtkBox *box = g_object_new(GTK_TYPE_BOX, "spacing", 6, "homogeneous", TRUE, NULL);
  append_tool_button(box, "win.throat-for-pressure", _("Size T_hroat…"));
  append_tool_button(box, "win.exit-for-pressure", _("Size E_xit…"));
  return GTK_WIDGET(box);
}

void bl_append_extras_before(GtkBox *box, BlDocument *document, const char *path) {
  if (is_kind(path, "propellant"))
    gtk_box_append(box, library_button_new(document, path));
}

void bl_append_extras_after(GtkBox *box, BlDocument *document, const char *path) {
  if (is_kind(path, "propellant"))
    gtk_box_append(box, bl_rate_view_new(document, path));
  if (is_kind(path, "nozzle"))
    gtk_box_append(box, nozzle_tools_new());
}

GtkWidget *bl_extra_chooser_new(BlDocument *document, const char *path, const char *group) {
  bool grain_shape = g_str_equal(group, "shape") && (is_kind(path, "grain") || is_kind(path, "section"));
  return grain_shape ? bl_shape_chooser_new(document, path) : NULL;
}
