#include "forms/extras.h"

#include "dialogs/bl-library-dialog.h"
#include "forms/parts.h"
#include "forms/rate-plot.h"
#include "forms/shape-chooser.h"
#include "model/settings.h"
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

static void show_igniter_notice(GtkWidget *notice, BlDocument *document) {
  const BlPart *solver = bl_document_get_part(document, "solver");
  gtk_widget_set_visible(notice, !solver || !bl_part_chose(solver, "model", "unsteady-1d"));
}

static void use_unsteady_model(BlDocument *document) {
  bl_document_set(document, "solver.model", "unsteady-1d", NULL, NULL);
}

static GtkWidget *igniter_notice_new(BlDocument *document) {
  GtkWidget *notice = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
  GtkWidget *button = gtk_button_new_with_mnemonic(_("Use _Unsteady 1D"));
  gtk_box_append(GTK_BOX(notice), bl_label_new(_("The present flow model ignores the igniter."), NULL));
  gtk_box_append(GTK_BOX(notice), button);
  gtk_widget_add_css_class(notice, "notice");
  bl_connect(button, "clicked", use_unsteady_model, document);
  bl_connect(document, "changed", show_igniter_notice, notice);
  show_igniter_notice(notice, document);
  return notice;
}

/* Figures that follow from a part's fields. NULL where there are none; free it with g_free(). */
static char *consequences(const BlPart *part) {
  if (bl_part_is(part, "propellant"))
    return bl_propellant_digest(part);
  double ratio = bl_part_is(part, "nozzle")
                     ? bl_part_number(part, "exit-diameter") / bl_part_number(part, "throat-diameter")
                     : NAN;
  return isfinite(ratio) ? g_strdup_printf(_("The expansion ratio is %s."),
                                           bl_value_metric(ratio * ratio, BL_QUANTITY_NONE).text)
                         : NULL;
}

static void show_consequences(GObject *label) {
  g_autofree char *text = consequences(
      bl_document_get_part(g_object_get_data(label, "document"), g_object_get_data(label, "path")));
  gtk_label_set_text(GTK_LABEL(label), text ? text : "");
}

static GtkWidget *consequences_new(BlDocument *document, const char *path) {
  GtkWidget *label = bl_label_new("", "caption");
  g_object_set_data_full(G_OBJECT(label), "document", g_object_ref(document), g_object_unref);
  g_object_set_data_full(G_OBJECT(label), "path", g_strdup(path), g_free);
  bl_connect(document, "changed", show_consequences, label);
  bl_connect(bl_settings(), "changed::units", show_consequences, label);
  show_consequences(G_OBJECT(label));
  return label;
}

void bl_append_extras_before(GtkBox *box, BlDocument *document, const char *path) {
  if (is_kind(path, "propellant"))
    gtk_box_append(box, library_button_new(document, path));
  if (is_kind(path, "igniter"))
    gtk_box_append(box, igniter_notice_new(document));
}

void bl_append_extras_after(GtkBox *box, BlDocument *document, const char *path) {
  if (is_kind(path, "propellant") || is_kind(path, "nozzle"))
    gtk_box_append(box, consequences_new(document, path));
  if (is_kind(path, "propellant"))
    gtk_box_append(box, bl_rate_view_new(document, path));
  if (is_kind(path, "nozzle"))
    gtk_box_append(box, nozzle_tools_new());
}

GtkWidget *bl_extra_chooser_new(BlDocument *document, const char *path, const char *group) {
  bool grain_shape = g_str_equal(group, "shape") && (is_kind(path, "grain") || is_kind(path, "section"));
  return grain_shape ? bl_shape_chooser_new(document, path) : NULL;
}
