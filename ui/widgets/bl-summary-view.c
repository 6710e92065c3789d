#include "widgets/bl-summary-view.h"

#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

enum { DIGITS = 4, HEADLINE_COLUMNS = 3 };

/* The table's labels are too long for a tile. */
static const struct {
  BlFigure figure;
  const char *label;
} HEADLINES[] = {
    {BL_FIGURE_PEAK_PRESSURE, N_("Peak pressure")},
    {BL_FIGURE_PEAK_THRUST, N_("Peak thrust")},
    {BL_FIGURE_BURN_TIME, N_("Burn time")},
    {BL_FIGURE_TOTAL_IMPULSE, N_("Total impulse")},
    {BL_FIGURE_SPECIFIC_IMPULSE, N_("Specific impulse")},
    {BL_FIGURE_PROPELLANT_MASS, N_("Propellant mass")},
};

struct _BlSummaryView {
  AdwBin parent_instance;
  GtkLabel *designation;
  GtkGrid *headlines, *figures, *moment, *grains, *losses;
  GtkExpander *moment_fold;
  BlAlertList *alerts;
  GtkLabel *headline_values[G_N_ELEMENTS(HEADLINES)], *figure_values[BL_FIGURE_COUNT];
};

G_DEFINE_FINAL_TYPE(BlSummaryView, bl_summary_view, ADW_TYPE_BIN)

static guint unfolded_signal;

static GtkLabel *attach_value(GtkGrid *grid, int column, int row, const char *text) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 1.0F, NULL);
  gtk_widget_add_css_class(label, "numeric");
  gtk_grid_attach(grid, label, column, row, 1, 1);
  return GTK_LABEL(label);
}

static void attach_name(GtkGrid *grid, int row, const char *name, const char *help) {
  GtkWidget *label = bl_label_new(name, NULL);
  gtk_widget_set_hexpand(label, TRUE);
  gtk_widget_set_tooltip_text(label, help);
  gtk_grid_attach(grid, label, 0, row, 1, 1);
}

static void add_headline(BlSummaryView *self, int index) {
  GtkWidget *tile = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *name = bl_label_new(_(HEADLINES[index].label), "caption");
  GtkWidget *value = bl_label_new("", "heading");
  gtk_widget_add_css_class(name, "dim-label");
  gtk_widget_add_css_class(value, "numeric");
  gtk_widget_set_tooltip_text(tile, bl_translate(bl_figure_output(HEADLINES[index].figure)->help));
  gtk_box_append(GTK_BOX(tile), name);
  gtk_box_append(GTK_BOX(tile), value);
  gtk_grid_attach(self->headlines, tile, index % HEADLINE_COLUMNS, index / HEADLINE_COLUMNS, 1, 1);
  self->headline_values[index] = GTK_LABEL(value);
}

static void show_figure(GtkLabel *label, const BlSummary *summary, BlFigure figure, const BlUnitSet *units) {
  const BlUnit *unit = units->of[bl_figure_output(figure)->quantity];
  gtk_label_set_text(label,
                     summary ? bl_value_rounded(bl_summary_figure(summary, figure), unit, DIGITS).text : "—");
}

static void clear(GtkGrid *grid) {
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(grid)));)
    gtk_grid_remove(grid, child);
}

static void show_grains(BlSummaryView *self, const BlSummary *summary, size_t count, const BlUnitSet *units) {
  clear(self->grains);
  attach_value(self->grains, 1, 0, _("Port/throat"));
  attach_value(self->grains, 2, 0, _("Peak mass flux"));
  for (int i = 0; summary && i < (int)count; i++) {
    BlGrainFlow flow = bl_summary_grain(summary, i);
    g_autofree char *name = g_strdup_printf(_("Grain %d"), i + 1);
    attach_name(self->grains, i + 1, name, NULL);
    attach_value(self->grains, 1, i + 1,
                 bl_value_rounded(flow.port_throat_ratio, units->of[BL_QUANTITY_NONE], DIGITS - 1).text);
    attach_value(self->grains, 2, i + 1,
                 bl_value_rounded(flow.peak_mass_flux, units->of[BL_QUANTITY_MASS_FLUX], DIGITS).text);
  }
}

static void show_losses(BlSummaryView *self, const BlSummary *summary, const BlUnitSet *units) {
  clear(self->losses);
  if (!summary)
    return;
  const BlUnit *unit = units->of[BL_QUANTITY_IMPULSE];
  size_t count = 0;
  const BlLoss *losses = bl_summary_losses(summary, &count);
  double total = bl_summary_figure(summary, BL_FIGURE_TOTAL_IMPULSE), ideal = total;
  for (int i = 0; i < (int)count; i++) {
    char factor[G_ASCII_DTOSTR_BUF_SIZE];
    attach_name(self->losses, i + 1, bl_translate(losses[i].output->label),
                bl_translate(losses[i].output->help));
    attach_value(self->losses, 1, i + 1, g_ascii_formatd(factor, sizeof factor, "%.4f", losses[i].factor));
    attach_value(self->losses, 2, i + 1, bl_value_rounded(-losses[i].impulse, unit, DIGITS).text);
    ideal += losses[i].impulse;
  }
  attach_name(self->losses, 0, _("Ideal impulse"), NULL);
  attach_value(self->losses, 2, 0, bl_value_rounded(ideal, unit, DIGITS).text);
  attach_name(self->losses, (int)count + 1, _("Delivered"), NULL);
  attach_value(self->losses, 2, (int)count + 1, bl_value_rounded(total, unit, DIGITS).text);
}

void bl_summary_view_show(BlSummaryView *self, const BlSummary *summary, size_t grains,
                          const BlUnitSet *units) {
  gtk_label_set_text(self->designation, summary ? bl_summary_designation(summary) : "—");
  for (size_t i = 0; i < G_N_ELEMENTS(HEADLINES); i++)
    show_figure(self->headline_values[i], summary, HEADLINES[i].figure, units);
  for (BlFigure figure = 0; figure < BL_FIGURE_COUNT; figure++) {
    bool known = summary && bl_summary_has(summary, figure);
    gtk_widget_set_visible(gtk_grid_get_child_at(self->figures, 0, (int)figure), known);
    gtk_widget_set_visible(GTK_WIDGET(self->figure_values[figure]), known);
    show_figure(self->figure_values[figure], summary, figure, units);
  }
  show_grains(self, summary, grains, units);
  show_losses(self, summary, units);
  bl_alert_list_show(self->alerts, summary ? bl_summary_alerts(summary) : NULL);
}

/* The rows of the moment that are no channel: what is left of one by the run's end. */
static const struct {
  BlChannel channel;
  const char *label;
} REMAINDERS[] = {{BL_CHANNEL_TIME, N_("Time left")}, {BL_CHANNEL_IMPULSE, N_("Impulse left")}};

static void show_moment_row(BlSummaryView *self, int row, const BlOutput *output, const char *label,
                            double si, const BlUnitSet *units) {
  if (!gtk_grid_get_child_at(self->moment, 0, row)) {
    attach_name(self->moment, row, label ? label : bl_translate(output->label),
                label ? NULL : bl_translate(output->help));
    attach_value(self->moment, 1, row, "");
  }
  gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(self->moment, 1, row)),
                     isnan(si) ? "—" : bl_value_rounded(si, units->of[output->quantity], DIGITS).text);
}

void bl_summary_view_show_moment(BlSummaryView *self, const BlResults *results, double time,
                                 const BlUnitSet *units) {
  if (!gtk_expander_get_expanded(self->moment_fold))
    return;
  int row = 0;
  for (BlChannel channel = 0; channel < BL_CHANNEL_COUNT; channel++)
    show_moment_row(self, row++, bl_channel_output(channel), NULL,
                    results ? bl_results_at(results, channel, time) : NAN, units);
  for (size_t i = 0; i < G_N_ELEMENTS(REMAINDERS); i++) {
    BlChannel channel = REMAINDERS[i].channel;
    double left = results && bl_results_complete(results)
                      ? bl_results_at(results, channel, INFINITY) - bl_results_at(results, channel, time)
                      : NAN;
    show_moment_row(self, row++, bl_channel_output(channel), _(REMAINDERS[i].label), left, units);
  }
}

static void on_unfolded(BlSummaryView *self) {
  g_signal_emit(self, unfolded_signal, 0);
}

BlAlertList *bl_summary_view_get_alerts(BlSummaryView *self) {
  return self->alerts;
}

static void bl_summary_view_class_init(BlSummaryViewClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  unfolded_signal = bl_signal_new(klass, "unfolded", G_TYPE_NONE);
  g_type_ensure(BL_TYPE_ALERT_LIST);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/burnline/widgets/bl-summary-view.ui");
  gtk_widget_class_bind_template_child(widget_class, BlSummaryView, designation);
  gtk_widget_class_bind_template_child(widget_class, BlSummaryView, headlines);
  gtk_widget_class_bind_template_child(widget_class, BlSummaryView, figures);
  gtk_widget_class_bind_template_child(widget_class, BlSummaryView, moment);
  gtk_widget_class_bind_template_child(widget_class, BlSummaryView, moment_fold);
  gtk_widget_class_bind_template_child(widget_class, BlSummaryView, grains);
  gtk_widget_class_bind_template_child(widget_class, BlSummaryView, losses);
  gtk_widget_class_bind_template_child(widget_class, BlSummaryView, alerts);
}

static void bl_summary_view_init(BlSummaryView *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  bl_connect(self->moment_fold, "notify::expanded", on_unfolded, self);
  for (int i = 0; i < (int)G_N_ELEMENTS(HEADLINES); i++)
    add_headline(self, i);
  for (int figure = 0; figure < BL_FIGURE_COUNT; figure++) {
    const BlOutput *output = bl_figure_output(figure);
    attach_name(self->figures, figure, bl_translate(output->label), bl_translate(output->help));
    self->figure_values[figure] = attach_value(self->figures, 1, figure, "");
  }
}
