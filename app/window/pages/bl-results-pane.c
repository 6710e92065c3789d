#include "pages/bl-results-pane.h"

#include "model/settings.h"
#include "pages/plot-saving.h"
#include "widgets/bl-output-chooser.h"
#include "widgets/bl-summary-view.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

/* In the order of the template's list. */
typedef enum { CHART_TIME, CHART_WEB, CHART_BURNBACK, CHART_PORT } Chart;

struct _BlResultsPane {
  GtkBox parent_instance;
  BlWorkspace *workspace;
  BlSimulation *simulation;
  BlTimeline *timeline;
  BlOutputChooser *channels;
  double zoom_from, zoom_to; /* as last taken from the timeline */
  GtkBox *tools;
  GtkDropDown *chart;
  GtkWidget *unpin, *save, *banner;
  GtkLabel *reason;
  GtkButton *remedy;
  BlPlotView *plot;
  BlSummaryView *summary;
};

G_DEFINE_FINAL_TYPE(BlResultsPane, bl_results_pane, GTK_TYPE_BOX)

static Chart chart_of(BlResultsPane *self) {
  return gtk_drop_down_get_selected(self->chart);
}

static BlPlot *channels_plot(BlResultsPane *self, const BlResults *results, const BlUnitSet *units) {
  BlChannel channels[BL_CHANNEL_COUNT];
  size_t count = bl_output_chooser_get_channels(self->channels, channels), pin_count = 0;
  const BlPinned *pins = bl_simulation_get_pinned(self->simulation, &pin_count);
  g_autoptr(GArray) others = g_array_new(FALSE, FALSE, sizeof(BlPinned));
  g_array_append_vals(others, pins, pin_count);
  BlPinned previous = {bl_simulation_get_previous(self->simulation), _("Before")};
  if (previous.results)
    g_array_append_val(others, previous);
  return bl_chart_channels(results, chart_of(self) == CHART_WEB ? BL_CHANNEL_WEB : BL_CHANNEL_TIME, channels,
                           count, (const BlPinned *)others->data, others->len, units);
}

static BlPlot *plot_new(BlResultsPane *self, const BlResults *results) {
  BlUnitSet units = bl_settings_get_units();
  switch (chart_of(self)) {
  case CHART_BURNBACK:
    return bl_chart_burnback(bl_results_burnback(results), bl_results_motor(results), &units);
  case CHART_PORT:
    return bl_chart_port(bl_results_burnback(results), &units);
  default:
    return channels_plot(self, results, &units);
  }
}

static void show_moment(BlResultsPane *self) {
  BlUnitSet units = bl_settings_get_units();
  bl_summary_view_show_moment(self->summary, bl_simulation_get_results(self->simulation),
                              bl_timeline_get_time(self->timeline), &units);
}

static void show_cursor(BlResultsPane *self) {
  show_moment(self);
  bl_plot_view_set_cursor(self->plot,
                          chart_of(self) == CHART_TIME ? bl_timeline_get_time(self->timeline) : NAN);
}

/* A zoom made in the plot itself stays until the timeline's changes. */
static void follow_zoom(BlResultsPane *self) {
  double from = 0, to = 0;
  if (!bl_timeline_get_range(self->timeline, &from, &to) || chart_of(self) != CHART_TIME)
    from = to = 0;
  if (from != self->zoom_from || to != self->zoom_to)
    bl_plot_view_set_zoom(self->plot, to > 0 ? from : NAN, to > 0 ? to : NAN);
  self->zoom_from = from;
  self->zoom_to = to;
}

static void show_banner(BlResultsPane *self) {
  BlDocument *document = bl_workspace_get_document(self->workspace);
  const BlError *problem = bl_document_get_problem(document);
  bool idle =
      bl_document_get_motor(document) && !bl_worker_is_busy(bl_simulation_get_worker(self->simulation));
  bool stale = idle && !bl_document_is_dragging(document) && !bl_simulation_is_current(self->simulation);
  bl_widget_set_visible(self->banner, stale);
  bl_widget_set_style(self->summary, "stale", stale);
  if (!stale)
    return;
  g_autofree char *cause = problem ? bl_message_without_path(problem->message, problem->path) : NULL;
  g_autofree char *text = !problem ? g_strdup(_("The run was stopped before its end."))
                          : bl_simulation_get_results(self->simulation)
                              ? g_strdup_printf(_("%s. These are the last good results."), cause)
                              : g_strdup(cause);
  gtk_label_set_text(self->reason, text);
  gtk_button_set_label(self->remedy, problem ? _("Show") : _("Run"));
  bl_widget_set_visible(self->remedy, !problem || problem->path[0]);
}

static void show_results(BlResultsPane *self) {
  const BlResults *results = bl_simulation_get_results(self->simulation);
  BlUnitSet units = bl_settings_get_units();
  size_t pins = 0;
  bl_simulation_get_pinned(self->simulation, &pins);
  bl_plot_view_set_plot(self->plot, results ? plot_new(self, results) : NULL);
  bl_summary_view_show(self->summary, bl_simulation_get_summary(self->simulation),
                       results ? bl_part_count(bl_results_motor(results), "grain") : 0, &units);
  show_moment(self);
  bl_widget_set_visible(self->unpin, pins > 0);
  gtk_widget_set_sensitive(self->save, results != NULL);
}

static void on_chart(BlResultsPane *self) {
  bl_widget_set_visible(self->channels, chart_of(self) <= CHART_WEB);
  self->zoom_to = -1;
  follow_zoom(self);
  show_cursor(self);
  show_results(self);
}

static void on_scrubbed(BlResultsPane *self, double time) {
  bl_timeline_set_playing(self->timeline, false);
  bl_timeline_set_time(self->timeline, time);
}

static void on_remedy(BlResultsPane *self) {
  BlDocument *document = bl_workspace_get_document(self->workspace);
  const BlError *problem = bl_document_get_problem(document);
  if (problem)
    bl_document_reveal(document, problem->path);
  else
    bl_simulation_run(self->simulation);
}

static void bl_results_pane_finalize(GObject *object) {
  g_clear_object(&BL_RESULTS_PANE(object)->workspace);
  G_OBJECT_CLASS(bl_results_pane_parent_class)->finalize(object);
}

static void bl_results_pane_class_init(BlResultsPaneClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = bl_results_pane_finalize;
  g_type_ensure(BL_TYPE_PLOT_VIEW);
  g_type_ensure(BL_TYPE_SUMMARY_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/burnline/Burnline/pages/bl-results-pane.ui");
  gtk_widget_class_bind_template_child(widget_class, BlResultsPane, tools);
  gtk_widget_class_bind_template_child(widget_class, BlResultsPane, chart);
  gtk_widget_class_bind_template_child(widget_class, BlResultsPane, unpin);
  gtk_widget_class_bind_template_child(widget_class, BlResultsPane, save);
  gtk_widget_class_bind_template_child(widget_class, BlResultsPane, banner);
  gtk_widget_class_bind_template_child(widget_class, BlResultsPane, reason);
  gtk_widget_class_bind_template_child(widget_class, BlResultsPane, remedy);
  gtk_widget_class_bind_template_child(widget_class, BlResultsPane, plot);
  gtk_widget_class_bind_template_child(widget_class, BlResultsPane, summary);
}

static void bl_results_pane_init(BlResultsPane *self) {
  static const BlChannel usual[] = {BL_CHANNEL_HEAD_PRESSURE, BL_CHANNEL_THRUST};
  gtk_widget_init_template(GTK_WIDGET(self));
  self->channels = BL_OUTPUT_CHOOSER(bl_output_chooser_new_channels(usual, G_N_ELEMENTS(usual)));
  gtk_box_insert_child_after(self->tools, GTK_WIDGET(self->channels), GTK_WIDGET(self->chart));
  bl_widget_set_name(self->plot, _("Plot of the firing"));
  bl_connect(self->channels, "changed", show_results, self);
  bl_connect(self->chart, "notify::selected", on_chart, self);
  bl_connect(self->plot, "scrubbed", on_scrubbed, self);
  bl_connect(self->remedy, "clicked", on_remedy, self);
}

GtkWidget *bl_results_pane_new(BlWorkspace *workspace) {
  BlResultsPane *self = g_object_new(BL_TYPE_RESULTS_PANE, NULL);
  BlDocument *document = bl_workspace_get_document(workspace);
  self->workspace = g_object_ref(workspace);
  self->simulation = bl_workspace_get_simulation(workspace);
  self->timeline = bl_workspace_get_timeline(workspace);
  bl_offer_plot_saving(self->save, self->plot, workspace);
  bl_connect(bl_summary_view_get_alerts(self->summary), "chosen", bl_document_reveal, document);
  bl_connect(self->summary, "unfolded", show_moment, self);
  bl_connect(document, "status", show_banner, self);
  bl_connect(document, "replaced", on_chart, self);
  bl_connect(workspace, "work", show_banner, self);
  bl_connect(self->simulation, "results", show_results, self);
  bl_connect(bl_settings(), "changed::units", show_results, self);
  bl_connect(self->timeline, "moved", show_cursor, self);
  bl_connect(self->timeline, "changed", follow_zoom, self);
  return GTK_WIDGET(self);
}
