#include "pages/run-table.h"

#include <burnline/findings.h>
#include <glib/gi18n.h>

typedef enum { SHOWS_NUMBER, SHOWS_INPUT, SHOWS_FIGURE, SHOWS_REMARKS } Shows;

/* Each item of the model is the index of a row, as text. */
typedef struct {
  GtkColumnView *table;
  Shows shows;
  size_t index;
  const BlUnit *unit;
} Column;

static void set_up_cell(const Column *column, GtkListItem *item) {
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "xalign", column->shows == SHOWS_REMARKS ? 0.0F : 1.0F, NULL);
  gtk_widget_add_css_class(label, "numeric");
  gtk_list_item_set_child(item, label);
}

static void bind_cell(const Column *column, GtkListItem *item) {
  size_t index = g_ascii_strtoull(gtk_string_object_get_string(gtk_list_item_get_item(item)), NULL, 10);
  const BlStudyRow *row = bl_study_row(g_object_get_data(G_OBJECT(column->table), "study"), index);
  GtkLabel *label = GTK_LABEL(gtk_list_item_get_child(item));
  double value = column->shows == SHOWS_INPUT    ? row->values[column->index]
                 : column->shows == SHOWS_FIGURE ? row->figures[column->index]
                                                 : (double)index + 1;
  if (column->shows == SHOWS_REMARKS)
    gtk_label_set_text(label, row->failure ? row->failure : row->warnings);
  else
    gtk_label_set_text(label, isnan(value) ? "—" : bl_value_rounded(value, column->unit, 4).text);
}

static void add_column(const char *title, Column model) {
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
  Column *column = g_memdup2(&model, sizeof model);
  g_object_set_data_full(G_OBJECT(factory), "column", column, g_free);
  g_signal_connect_swapped(factory, "setup", G_CALLBACK(set_up_cell), column);
  g_signal_connect_swapped(factory, "bind", G_CALLBACK(bind_cell), column);
  g_autoptr(GtkColumnViewColumn) added = gtk_column_view_column_new(title, factory);
  gtk_column_view_column_set_expand(added, model.shows == SHOWS_REMARKS);
  gtk_column_view_append_column(model.table, added);
}

static void add_columns(GtkColumnView *table, const BlStudy *study, const BlUnitSet *units) {
  add_column(C_("noun", "Run"), (Column){table, SHOWS_NUMBER, 0, bl_unit_at(BL_QUANTITY_NONE, 0)});
  for (size_t i = 0; i < bl_study_input_count(study); i++) {
    const BlParam *param = bl_study_input(study, i)->param;
    add_column(bl_translate(param->label), (Column){table, SHOWS_INPUT, i, units->of[param->quantity]});
  }
  for (const BlFigure *figure = bl_study_usual_figures(); *figure < BL_FIGURE_COUNT; figure++) {
    const BlOutput *output = bl_figure_output(*figure);
    add_column(bl_translate(output->label),
               (Column){table, SHOWS_FIGURE, *figure, units->of[output->quantity]});
  }
  add_column(_("Alerts"), (Column){table, SHOWS_REMARKS});
}

void bl_run_table_show(GtkColumnView *table, const BlStudy *study, const BlUnitSet *units) {
  gtk_column_view_set_model(table, NULL);
  for (GtkColumnViewColumn *column; (column = g_list_model_get_item(gtk_column_view_get_columns(table), 0));
       g_object_unref(column))
    gtk_column_view_remove_column(table, column);
  g_object_set_data_full(G_OBJECT(table), "study", study ? bl_study_copy(study) : NULL,
                         (GDestroyNotify)bl_study_free);
  if (!study)
    return;
  add_columns(table, study, units);
  GtkStringList *indices = gtk_string_list_new(NULL);
  for (size_t i = 0; i < bl_study_row_count(study); i++)
    if (bl_study_row(study, i))
      gtk_string_list_take(indices, g_strdup_printf("%zu", i));
  g_autoptr(GtkNoSelection) model = gtk_no_selection_new(G_LIST_MODEL(indices));
  gtk_column_view_set_model(table, GTK_SELECTION_MODEL(model));
}
