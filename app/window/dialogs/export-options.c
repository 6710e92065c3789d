#include "dialogs/export-options.h"

#include "forms/parts.h"
#include "forms/sections.h"
#include "model/settings.h"
#include "widgets/bl-output-chooser.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

enum { UNITS_AS_SHOWN, UNITS_SI };

struct BlExportOptions {
  GtkListBox *list;
  unsigned heeds;
  double time;
  GtkWidget *units, *comma, *choose, *channels, *profiles, *now, *cells, *width, *height, *duration, *rate;
  GtkWidget *hardware;
};

static GtkWidget *add_row(BlExportOptions *options, unsigned heeds, const char *label, const char *help,
                          GtkWidget *control) {
  GtkWidget *row = bl_labelled_row_new(label, control);
  gtk_widget_set_tooltip_text(row, help);
  g_object_set_data(G_OBJECT(row), "heeds", GUINT_TO_POINTER(heeds));
  gtk_list_box_append(options->list, row);
  return control;
}

static GtkWidget *spin_new(double value, double min, double max, double step) {
  GtkWidget *spin = gtk_spin_button_new_with_range(min, max, step);
  gtk_spin_button_set_value(GTK_SPIN_BUTTON(spin), value);
  return spin;
}

static void add_table_rows(BlExportOptions *options) {
  static const BlChannel channels[] = {BL_CHANNEL_HEAD_PRESSURE, BL_CHANNEL_THRUST};
  static const BlProfile profiles[] = {BL_PROFILE_PRESSURE, BL_PROFILE_MACH};
  const char *chosen_help = _("The quantities to write.");
  options->units = add_row(options, BL_HEEDS_UNITS, _("Units"), _("Those of the window, or plain SI."),
                           gtk_drop_down_new_from_strings((const char *[]){_("As shown"), _("SI"), NULL}));
  options->comma = add_row(options, BL_HEEDS_DECIMAL_MARK, _("Decimal comma"),
                           _("Write 1,5 and part the cells with semicolons."), gtk_switch_new());
  options->choose = add_row(options, BL_HEEDS_CHANNELS | BL_HEEDS_PROFILES, _("Choose the quantities"),
                            _("Turned off, the format's usual ones are written."), gtk_switch_new());
  options->channels = add_row(options, BL_HEEDS_CHANNELS, _("Quantities"), chosen_help,
                              bl_output_chooser_new_channels(channels, G_N_ELEMENTS(channels)));
  options->profiles = add_row(options, BL_HEEDS_PROFILES, _("Quantities"), chosen_help,
                              bl_output_chooser_new_profiles(profiles, G_N_ELEMENTS(profiles)));
  g_object_bind_property(options->choose, "active", options->channels, "sensitive", G_BINDING_SYNC_CREATE);
  g_object_bind_property(options->choose, "active", options->profiles, "sensitive", G_BINDING_SYNC_CREATE);
}

static void add_picture_rows(BlExportOptions *options) {
  BlExport usual = bl_export_defaults(NULL, NULL, NULL);
  g_autofree char *now = g_strdup_printf(_("At the timeline’s moment, %s"),
                                         bl_value_metric(options->time, BL_QUANTITY_TIME).text);
  options->now = add_row(options, BL_HEEDS_MOMENT, now, _("Turned off, at ignition; or all of a table."),
                         g_object_new(GTK_TYPE_SWITCH, "active", options->time > 0, NULL));
  options->cells =
      add_row(options, BL_HEEDS_CELLS, _("Cells across"), _("More give a finer surface and a larger file."),
              spin_new(usual.cells, 16, 512, 16));
  options->width =
      add_row(options, BL_HEEDS_SIZE, _("Width"), _("In pixels."), spin_new(usual.width, 320, 4096, 10));
  options->height =
      add_row(options, BL_HEEDS_SIZE, _("Height"), _("In pixels."), spin_new(usual.height, 240, 4096, 10));
  options->duration = add_row(options, BL_HEEDS_ANIMATION, _("Seconds long"), _("Whatever the burn time."),
                              spin_new(usual.duration, 1, 120, 1));
  options->rate = add_row(options, BL_HEEDS_ANIMATION, _("Frames a second"), _("Usually 15 to 30."),
                          spin_new(usual.frame_rate, 1, 60, 1));
}

BlExportOptions *bl_export_options_new(GtkBox *box, BlWorkspace *workspace) {
  BlExportOptions *options = g_new0(BlExportOptions, 1);
  g_object_set_data_full(G_OBJECT(box), "options", options, g_free);
  options->list = GTK_LIST_BOX(bl_boxed_list_new());
  options->time = bl_timeline_get_time(bl_workspace_get_timeline(workspace));
  add_table_rows(options);
  add_picture_rows(options);
  gtk_box_append(box, GTK_WIDGET(options->list));
  options->hardware = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
  if (bl_spec_at("hardware"))
    bl_append_form(GTK_BOX(options->hardware), bl_workspace_get_document(workspace), "hardware");
  gtk_box_append(box, options->hardware);
  return options;
}

void bl_export_options_show(BlExportOptions *options, const BlExportFormat *format) {
  bool any = false;
  GtkListBoxRow *row = NULL;
  options->heeds = format->heeds;
  for (int i = 0; (row = gtk_list_box_get_row_at_index(options->list, i)); i++) {
    bool heeded = format->heeds & GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(row), "heeds"));
    gtk_widget_set_visible(GTK_WIDGET(row), heeded);
    any = any || heeded;
  }
  gtk_widget_set_visible(GTK_WIDGET(options->list), any);
  gtk_widget_set_visible(options->hardware, (format->heeds & BL_HEEDS_HARDWARE) != 0);
  /* Tables are mostly for other programs, and pictures for people. */
  gtk_drop_down_set_selected(GTK_DROP_DOWN(options->units),
                             format->heeds & BL_HEEDS_DECIMAL_MARK ? UNITS_SI : UNITS_AS_SHOWN);
}

static bool is_on(const BlExportOptions *options, unsigned heeds, GtkWidget *control) {
  return options->heeds & heeds && gtk_switch_get_active(GTK_SWITCH(control));
}

static int number_in(GtkWidget *spin) {
  gtk_spin_button_update(GTK_SPIN_BUTTON(spin));
  return gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(spin));
}

static const char **chosen_columns(const BlExportOptions *options) {
  const char **names = g_new0(const char *, BL_CHANNEL_COUNT + BL_PROFILE_COUNT);
  BlChannel channels[BL_CHANNEL_COUNT];
  BlProfile profiles[BL_PROFILE_COUNT];
  if (options->heeds & BL_HEEDS_CHANNELS)
    for (size_t i = bl_output_chooser_get_channels(BL_OUTPUT_CHOOSER(options->channels), channels); i-- > 0;)
      names[i] = bl_channel_output(channels[i])->name;
  else
    for (size_t i = bl_output_chooser_get_profiles(BL_OUTPUT_CHOOSER(options->profiles), profiles); i-- > 0;)
      names[i] = bl_profile_output(profiles[i])->name;
  return names;
}

const char **bl_export_options_fill(const BlExportOptions *options, BlExport *what) {
  bool as_shown = gtk_drop_down_get_selected(GTK_DROP_DOWN(options->units)) == UNITS_AS_SHOWN;
  const char **columns =
      is_on(options, BL_HEEDS_CHANNELS | BL_HEEDS_PROFILES, options->choose) ? chosen_columns(options) : NULL;
  what->units = as_shown ? bl_settings_get_units() : bl_unit_set(BL_UNITS_SI);
  what->decimal_comma = is_on(options, BL_HEEDS_DECIMAL_MARK, options->comma);
  what->columns = columns;
  what->time = is_on(options, BL_HEEDS_MOMENT, options->now) ? options->time : NAN;
  what->cells = number_in(options->cells);
  what->width = number_in(options->width);
  what->height = number_in(options->height);
  what->duration = number_in(options->duration);
  what->frame_rate = number_in(options->rate);
  return columns;
}
