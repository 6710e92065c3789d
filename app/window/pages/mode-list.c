#include "pages/mode-list.h"

#include "model/settings.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

enum { COLUMNS = 4, NUMBER_WIDTH = 18 };

static const struct {
  const char *heading, *help;
} HEADINGS[COLUMNS] = {
    {N_("Frequency"), N_("Of the standing wave between the head and the nozzle.")},
    {N_("Decay, 1/s"), N_("The wave's amplitude falls as exp(−decay × time).")},
    {N_("Nozzle"), N_("The part of the decay rate that is due to the nozzle.")},
    {N_("Turning"), N_("The part that is due to turning the gas from the surface into the wave.")},
};

/* Its last child holds the columns. */
static GtkWidget *line_new(const char *number) {
  GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  GtkBox *cells = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, "hexpand", TRUE, NULL);
  for (int i = 0; i < COLUMNS; i++)
    gtk_box_append(cells,
                   g_object_new(GTK_TYPE_LABEL, "xalign", 1.0F, "ellipsize", PANGO_ELLIPSIZE_END, NULL));
  gtk_box_append(GTK_BOX(line), g_object_new(GTK_TYPE_LABEL, "label", number, "xalign", 0.0F, "width-request",
                                             NUMBER_WIDTH, NULL));
  gtk_box_append(GTK_BOX(line), GTK_WIDGET(cells));
  gtk_widget_add_css_class(line, "numeric");
  return line;
}

static GtkWidget *first_cell(GtkWidget *line) {
  return gtk_widget_get_first_child(gtk_widget_get_last_child(line));
}

static GtkWidget *heading_new(void) {
  GtkWidget *line = line_new(""), *cell = first_cell(line);
  for (int i = 0; i < COLUMNS; i++, cell = gtk_widget_get_next_sibling(cell)) {
    gtk_label_set_text(GTK_LABEL(cell), _(HEADINGS[i].heading));
    gtk_widget_set_tooltip_text(cell, _(HEADINGS[i].help));
  }
  gtk_widget_add_css_class(line, "caption-heading");
  return line;
}

static void set_heading(GtkListBoxRow *row, GtkListBoxRow *before, gpointer data G_GNUC_UNUSED) {
  if (!before && !gtk_list_box_row_get_header(row))
    gtk_list_box_row_set_header(row, heading_new());
}

void bl_mode_list_fill(GtkListBox *list) {
  gtk_list_box_set_header_func(list, set_heading, NULL, NULL);
  for (int i = 0; i < BL_MOST_MODES; i++) {
    g_autofree char *number = g_strdup_printf("%d", i + 1), *name = g_strdup_printf(_("Mode %d"), i + 1);
    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", line_new(number), NULL);
    bl_widget_set_name(row, name);
    gtk_list_box_append(list, row);
  }
  gtk_list_box_select_row(list, gtk_list_box_get_row_at_index(list, 0));
  bl_mode_list_show(list, NULL);
}

static void show_mode(GtkListBoxRow *row, const BlMode *mode) {
  BlValueText texts[COLUMNS] = {{"—"}, {"—"}, {"—"}, {"—"}};
  if (mode) {
    texts[0] = bl_value_rounded(mode->frequency, bl_settings_get_unit(BL_QUANTITY_FREQUENCY), 4);
    texts[1] = bl_value_rounded(mode->decay, bl_settings_get_unit(BL_QUANTITY_NONE), 4);
    texts[2] = bl_value_rounded(mode->nozzle_decay, bl_settings_get_unit(BL_QUANTITY_NONE), 4);
    texts[3] = bl_value_rounded(mode->turning_decay, bl_settings_get_unit(BL_QUANTITY_NONE), 4);
  }
  GtkWidget *cell = first_cell(gtk_list_box_row_get_child(row));
  for (int i = 0; i < COLUMNS; i++, cell = gtk_widget_get_next_sibling(cell))
    gtk_label_set_text(GTK_LABEL(cell), texts[i].text);
}

/* Without modes the rows stay, so that the page holds still while the timeline passes the burn's end. */
void bl_mode_list_show(GtkListBox *list, const BlAcoustics *modes) {
  for (int i = 0; i < BL_MOST_MODES; i++) {
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(list, i);
    bool found = modes && (size_t)i < modes->mode_count;
    show_mode(row, found ? &modes->modes[i] : NULL);
    if (modes || !gtk_widget_get_realized(GTK_WIDGET(list)))
      bl_widget_set_visible(row, found || i == 0);
  }
  if (modes && bl_mode_list_get_selected(list) >= modes->mode_count)
    gtk_list_box_select_row(list, gtk_list_box_get_row_at_index(list, (int)modes->mode_count - 1));
}

size_t bl_mode_list_get_selected(GtkListBox *list) {
  GtkListBoxRow *row = gtk_list_box_get_selected_row(list);
  return row ? (size_t)gtk_list_box_row_get_index(row) : 0;
}
