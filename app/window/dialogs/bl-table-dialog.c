#include "dialogs/bl-table-dialog.h"

#include "forms/parts.h"
#include "model/settings.h"
#include "widgets/bl-file-dialogs.h"
#include "widgets/bl-plot-view.h"
#include "widgets/bl-widgets.h"

#include <burnline/sheet.h>
#include <burnline/text.h>
#include <glib/gi18n.h>

enum { DIGITS = 12, MOST_ROWS_SHOWN = 2000 };

struct _BlTableDialog {
  AdwWindow parent_instance;
  BlDocument *document;
  BlPath path;
  const BlParam *param;
  BlPart *trial; /* holds the table; only typing replaces it with the rounded text */
  BlUnitSet units;
  GtkWidget *apply, *load;
  GtkLabel *help, *heading, *status;
  GtkTextView *rows;
  BlPlotView *plot;
};

G_DEFINE_FINAL_TYPE(BlTableDialog, bl_table_dialog, ADW_TYPE_WINDOW)

static const char *column_label(BlQuantity quantity) {
  return quantity == BL_QUANTITY_NONE ? _("Value") : bl_quantity_label(quantity);
}

static void show_plot(BlTableDialog *self, const double *pairs, size_t rows) {
  g_autofree double *x = g_new(double, rows), *y = g_new(double, rows);
  for (size_t i = 0; i < rows; i++) {
    x[i] = pairs[2 * i];
    y[i] = pairs[2 * i + 1];
  }
  const BlParam *param = self->param;
  BlPlot *plot = bl_plot_new(NULL);
  bl_plot_set_axis(plot, BL_AXIS_X, column_label(param->across), self->units.of[param->across]);
  bl_plot_set_axis(plot, BL_AXIS_LEFT, column_label(param->quantity), self->units.of[param->quantity]);
  bl_plot_add_series(plot, &(BlSeries){NULL, x, y, .count = rows, .colour = 1});
  if (rows <= MOST_ROWS_SHOWN)
    bl_plot_add_series(plot, &(BlSeries){NULL, x, y, .count = rows, .style = BL_SERIES_POINTS, .colour = 1});
  bl_plot_view_set_plot(self->plot, plot);
}

static void show_status(BlTableDialog *self, const BlError *error) {
  size_t rows = 0;
  const double *pairs = bl_part_table(self->trial, self->param->name, &rows);
  g_autofree char *text = error  ? bl_message_without_path(error->message, error->path)
                          : rows ? g_strdup_printf(ngettext("%zu row", "%zu rows", rows), rows)
                                 : g_strdup(_("Type or paste two numbers to a line."));
  gtk_label_set_text(self->status, text);
  bl_widget_set_style(self->status, "error", error != NULL);
  gtk_widget_set_sensitive(self->apply, !error);
  show_plot(self, pairs, rows);
}

static bool read_text(BlTableDialog *self, const char *text, BlError *error) {
  if (!text[strspn(text, " \t\n")]) {
    bl_part_unset(self->trial, self->param->name);
    return true;
  }
  BlSheet *sheet = bl_sheet_parse(text, NULL, NULL, error);
  bool read = sheet && bl_part_set_sheet(self->trial, self->param->name, sheet, &self->units, NULL, error);
  if (sheet)
    bl_sheet_free(sheet);
  return read;
}

static void on_typed(BlTableDialog *self, GtkTextBuffer *buffer) {
  g_autofree char *text = NULL;
  BlError error = {BL_OK};
  g_object_get(buffer, "text", &text, NULL);
  show_status(self, read_text(self, text, &error) ? NULL : &error);
}

static void show_table(BlTableDialog *self) {
  size_t rows = 0;
  const double *pairs = bl_part_table(self->trial, self->param->name, &rows);
  const BlUnit *x = self->units.of[self->param->across], *y = self->units.of[self->param->quantity];
  g_autoptr(GString) text = g_string_new(NULL);
  for (size_t i = 0; i < MIN(rows, MOST_ROWS_SHOWN); i++)
    g_string_append_printf(text, "%-12s %s\n", bl_number_text(bl_unit_from_si(x, pairs[2 * i]), DIGITS).text,
                           bl_number_text(bl_unit_from_si(y, pairs[2 * i + 1]), DIGITS).text);
  if (rows > MOST_ROWS_SHOWN)
    g_string_append(text, "…");
  GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->rows);
  g_signal_handlers_block_by_func(buffer, on_typed, self);
  gtk_text_buffer_set_text(buffer, text->str, -1);
  g_signal_handlers_unblock_by_func(buffer, on_typed, self);
  gtk_text_view_set_editable(self->rows, rows <= MOST_ROWS_SHOWN);
  show_status(self, NULL);
}

static void on_file_chosen(gpointer owner, const char *const *files) {
  BlTableDialog *self = owner;
  g_autoptr(BlAlerts) notes = bl_alerts_new();
  BlError error;
  if (!bl_part_load_table(self->trial, self->param->name, files[0], &self->units, notes, &error)) {
    bl_show_error(self, _("Could Not Read the Table"), &error);
    return;
  }
  show_table(self);
  bl_show_notes(self, _("Notes on This File"), notes);
}

static void on_load(BlTableDialog *self) {
  bl_ask_open(self, &(BlFileQuestion){_("Load Table"), _("Tables"), "csv tsv txt dat"}, on_file_chosen, self);
}

/* A measured burn rate takes the place of the law. */
static void drop_rivals(BlPart *part) {
  static const char *const law[] = {"rate", "at", "exponent", "a"};
  for (size_t i = 0; bl_part_is(part, "burn-rate") && i < G_N_ELEMENTS(law); i++)
    bl_part_unset(part, law[i]);
}

static void on_apply(BlTableDialog *self) {
  size_t rows = 0;
  const double *pairs = bl_part_table(self->trial, self->param->name, &rows);
  BlMotor *motor = bl_document_copy_motor(self->document);
  BlPart *part = bl_motor_ensure(motor, self->path.text);
  bl_part_unset(part, self->param->name);
  if (bl_part_set_table(part, self->param->name, pairs, rows, NULL))
    drop_rivals(part);
  bl_document_commit(self->document, motor);
  gtk_window_destroy(GTK_WINDOW(self));
}

static void bl_table_dialog_finalize(GObject *object) {
  g_clear_object(&BL_TABLE_DIALOG(object)->document);
  bl_part_free(BL_TABLE_DIALOG(object)->trial);
  G_OBJECT_CLASS(bl_table_dialog_parent_class)->finalize(object);
}

static void bl_table_dialog_class_init(BlTableDialogClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = bl_table_dialog_finalize;
  g_type_ensure(BL_TYPE_PLOT_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/burnline/Burnline/dialogs/bl-table-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, BlTableDialog, apply);
  gtk_widget_class_bind_template_child(widget_class, BlTableDialog, load);
  gtk_widget_class_bind_template_child(widget_class, BlTableDialog, help);
  gtk_widget_class_bind_template_child(widget_class, BlTableDialog, heading);
  gtk_widget_class_bind_template_child(widget_class, BlTableDialog, status);
  gtk_widget_class_bind_template_child(widget_class, BlTableDialog, rows);
  gtk_widget_class_bind_template_child(widget_class, BlTableDialog, plot);
}

static void bl_table_dialog_init(BlTableDialog *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->units = bl_settings_get_units();
  bl_connect(self->apply, "clicked", on_apply, self);
  bl_connect(self->load, "clicked", on_load, self);
  bl_connect(gtk_text_view_get_buffer(self->rows), "changed", on_typed, self);
}

static char *column_heading(BlTableDialog *self, BlQuantity quantity) {
  const char *unit = self->units.of[quantity]->label;
  return unit[0] ? g_strdup_printf("%s (%s)", column_label(quantity), unit)
                 : g_strdup(column_label(quantity));
}

void bl_table_dialog_open(GtkWidget *parent, BlDocument *document, const char *part_path,
                          const BlPartSpec *spec, const BlParam *param) {
  BlTableDialog *self = g_object_new(BL_TYPE_TABLE_DIALOG, "title", bl_translate(param->label), NULL);
  const BlPart *part = bl_document_get_part(document, part_path);
  self->document = g_object_ref(document);
  self->path = bl_path_join(part_path, "");
  self->param = param;
  self->trial = part ? bl_part_copy(part) : bl_part_new(spec);
  g_autofree char *x = column_heading(self, param->across), *y = column_heading(self, param->quantity);
  g_autofree char *heading = g_strjoin(", ", x, y, NULL);
  gtk_label_set_text(self->heading, heading);
  gtk_label_set_text(self->help, bl_translate(param->help));
  show_table(self);
  gtk_widget_grab_focus(GTK_WIDGET(self->rows));
  bl_dialog_present(self, parent);
}
