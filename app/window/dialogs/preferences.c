#include "dialogs/preferences.h"

#include "model/settings.h"
#include "model/template.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

static const struct {
  BlUnitSystem system;
  const char *label;
} PRESETS[] = {{BL_UNITS_METRIC, N_("Metric")}, {BL_UNITS_IMPERIAL, N_("Imperial")}, {BL_UNITS_SI, N_("SI")}};

static int number_of(gpointer widget) {
  return GPOINTER_TO_INT(g_object_get_data(widget, "number"));
}

static void on_unit_chosen(AdwComboRow *row) {
  BlUnitSet units = bl_settings_get_units();
  const BlUnit *unit = bl_unit_at(number_of(row), adw_combo_row_get_selected(row));
  if (units.of[number_of(row)] == unit)
    return;
  units.of[number_of(row)] = unit;
  bl_settings_set_units(&units);
}

static void show_unit(AdwComboRow *row) {
  const BlUnit *unit = bl_settings_get_unit(number_of(row));
  for (guint i = 0; bl_unit_at(number_of(row), i); i++)
    if (bl_unit_at(number_of(row), i) == unit)
      adw_combo_row_set_selected(row, i);
}

static GtkWidget *quantity_row_new(BlQuantity quantity) {
  g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
  for (size_t i = 0; bl_unit_at(quantity, i); i++)
    gtk_string_list_append(labels, bl_unit_at(quantity, i)->label);
  GtkWidget *row =
      g_object_new(ADW_TYPE_COMBO_ROW, "title", bl_quantity_label(quantity), "model", labels, NULL);
  g_object_set_data(G_OBJECT(row), "number", GINT_TO_POINTER(quantity));
  show_unit(ADW_COMBO_ROW(row));
  g_signal_connect(row, "notify::selected", G_CALLBACK(on_unit_chosen), NULL);
  bl_connect(bl_settings(), "changed::units", show_unit, row);
  return row;
}

static void show_preset(GtkToggleButton *button) {
  BlUnitSet units = bl_settings_get_units(), preset = bl_unit_set(number_of(button));
  gtk_toggle_button_set_active(button, memcmp(units.of, preset.of, sizeof units.of) == 0);
}

static void on_preset_clicked(GtkToggleButton *button) {
  BlUnitSet preset = bl_unit_set(number_of(button));
  bl_settings_set_units(&preset);
  show_preset(button);
}

static GtkWidget *presets_new(void) {
  GtkWidget *box = g_object_new(GTK_TYPE_BOX, "valign", GTK_ALIGN_CENTER, NULL);
  gtk_widget_add_css_class(box, "linked");
  for (size_t i = 0; i < G_N_ELEMENTS(PRESETS); i++) {
    GtkWidget *button = gtk_toggle_button_new_with_label(_(PRESETS[i].label));
    g_object_set_data(G_OBJECT(button), "number", GINT_TO_POINTER(PRESETS[i].system));
    show_preset(GTK_TOGGLE_BUTTON(button));
    g_signal_connect(button, "clicked", G_CALLBACK(on_preset_clicked), NULL);
    bl_connect(bl_settings(), "changed::units", show_preset, button);
    gtk_box_append(GTK_BOX(box), button);
  }
  return box;
}

static AdwPreferencesGroup *units_group_new(void) {
  AdwPreferencesGroup *group =
      g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", _("Units"), "description",
                   _("How values are shown. Any unit can be typed."), "header-suffix", presets_new(), NULL);
  for (BlQuantity quantity = BL_QUANTITY_NONE + 1; quantity < BL_QUANTITY_COUNT; quantity++)
    if (bl_unit_at(quantity, 1))
      adw_preferences_group_add(group, quantity_row_new(quantity));
  return group;
}

static void on_scheme_chosen(AdwComboRow *row) {
  g_settings_set_enum(bl_settings(), "colour-scheme", (int)adw_combo_row_get_selected(row));
}

static AdwPreferencesGroup *style_group_new(void) {
  g_autoptr(GtkStringList) labels =
      gtk_string_list_new((const char *[]){_("As the system"), _("Light"), _("Dark"), NULL});
  GtkWidget *row = g_object_new(ADW_TYPE_COMBO_ROW, "title", _("Style"), "model", labels, "selected",
                                g_settings_get_enum(bl_settings(), "colour-scheme"), NULL);
  g_signal_connect(row, "notify::selected", G_CALLBACK(on_scheme_chosen), NULL);
  AdwPreferencesGroup *group = ADW_PREFERENCES_GROUP(adw_preferences_group_new());
  adw_preferences_group_add(group, row);
  return group;
}

static void show_template(AdwActionRow *row) {
  adw_action_row_set_subtitle(row, bl_template_is_own() ? _("Start from the one that you kept")
                                                        : _("Start from a plain tube"));
  gtk_widget_set_visible(g_object_get_data(G_OBJECT(row), "reset"), bl_template_is_own());
}

static void on_template_clicked(AdwActionRow *row, GObject *button) {
  BlDocument *document = g_object_get_data(button, "document");
  BlError error;
  if (!bl_template_set(document ? bl_document_get_motor(document) : NULL, &error))
    bl_show_error(row, _("Could Not Change How New Motors Start"), &error);
  show_template(row);
}

static GtkWidget *template_row_new(BlDocument *document) {
  AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", _("New motors"), NULL);
  GtkWidget *reset = bl_icon_button_new("edit-clear-symbolic", _("Start from a Plain Tube"));
  GtkWidget *keep =
      g_object_new(GTK_TYPE_BUTTON, "label", _("Use This Motor"), "valign", GTK_ALIGN_CENTER, "sensitive",
                   bl_document_get_motor(document) != NULL, "tooltip-text",
                   _("Start new motors with the open one’s propellant, limits and other values"), NULL);
  g_object_set_data_full(G_OBJECT(keep), "document", g_object_ref(document), g_object_unref);
  g_object_set_data(G_OBJECT(row), "reset", reset);
  bl_connect(keep, "clicked", on_template_clicked, row);
  bl_connect(reset, "clicked", on_template_clicked, row);
  adw_action_row_add_suffix(row, reset);
  adw_action_row_add_suffix(row, keep);
  show_template(row);
  return GTK_WIDGET(row);
}

void bl_preferences_open(BlWorkspace *workspace) {
  AdwPreferencesPage *page = ADW_PREFERENCES_PAGE(adw_preferences_page_new());
  AdwPreferencesGroup *general = style_group_new();
  adw_preferences_group_add(general, template_row_new(bl_workspace_get_document(workspace)));
  adw_preferences_page_add(page, general);
  adw_preferences_page_add(page, units_group_new());
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  gtk_widget_set_vexpand(GTK_WIDGET(page), TRUE);
  gtk_box_append(GTK_BOX(box), adw_header_bar_new());
  gtk_box_append(GTK_BOX(box), GTK_WIDGET(page));
  /* libadwaita 1.2's own preferences window never frees its groups. */
  GtkWidget *dialog =
      g_object_new(ADW_TYPE_WINDOW, "title", _("Preferences"), "content", box, "modal", TRUE,
                   "destroy-with-parent", TRUE, "default-width", 640, "default-height", 680, NULL);
  bl_dialog_present(dialog, bl_workspace_get_window(workspace));
}
