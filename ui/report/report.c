/* A PDF report for a design review. */
#include "report/report.h"

#include <burnline/summary.h>
#include <burnline/text.h>

#include "plot/charts.h"

static const double PLOT_SCALE = 0.62;

BlValueText bl_report_value(const BlExport *what, double si, BlQuantity quantity) {
  return bl_value_rounded(si, what->units.of[quantity], 4);
}

static void add_title(BlPages *pages, const char *title, const BlExport *what, const BlSummary *summary) {
  const BlPartSpec *solver = bl_spec_child(bl_motor_spec(), "solver")->spec;
  size_t model = (size_t)bl_part_child_number(what->motor, "solver", "model");
  const char *method = bl_alerts_find(bl_summary_alerts(summary), "flow-run")
                           ? _("Flow Field")
                           : bl_translate(bl_spec_param(solver, "model")->choices[model].label);
  g_autoptr(GDateTime) now = g_date_time_new_now_local();
  g_autofree char *date = g_date_time_format(now, "%F");
  g_autofree char *line = g_strdup_printf(_("%s · %s · simulated with Burnline %s on %s"),
                                          bl_summary_designation(summary), method, BURNLINE_VERSION, date);
  bl_pages_text(pages, BL_TYPE_TITLE, title);
  bl_pages_text(pages, BL_TYPE_QUIET, line);
  if (!bl_results_complete(what->results))
    bl_pages_text(pages, BL_TYPE_WARNING,
                  _("The run was stopped early; this shows only part of the firing."));
}

static void add_figures(BlPages *pages, const BlExport *what, const BlSummary *summary) {
  BlFigure figures[BL_FIGURE_COUNT];
  size_t count = 0;
  for (BlFigure figure = 0; figure < BL_FIGURE_COUNT; figure++)
    if (bl_summary_has(summary, figure))
      figures[count++] = figure;
  size_t rows = (count + 1) / 2;
  bl_pages_heading(pages, _("Figures"), 60);
  for (size_t row = 0; row < rows; row++) {
    BlPageCell cells[] = {
        {"", 0.29}, {"", 0.19, .right = true}, {"", 0.04}, {"", 0.29}, {"", 0.19, .right = true}};
    BlValueText values[2];
    for (size_t side = 0; side < 2 && row + side * rows < count; side++) {
      const BlOutput *output = bl_figure_output(figures[row + side * rows]);
      values[side] =
          bl_report_value(what, bl_summary_figure(summary, figures[row + side * rows]), output->quantity);
      cells[3 * side].text = bl_translate(output->label);
      cells[3 * side + 1].text = values[side].text;
    }
    bl_pages_row(pages, cells, G_N_ELEMENTS(cells));
  }
}

static void add_alert_rows(BlPages *pages, const BlAlerts *alerts) {
  for (size_t i = 0; alerts && i < bl_alerts_count(alerts); i++) {
    const BlAlert *alert = bl_alerts_get(alerts, i);
    bool warning = alert->level == BL_ALERT_WARNING;
    const BlPageCell cells[] = {
        {warning ? _("Warning") : _("Note"), 0.13, warning ? BL_TYPE_WARNING : BL_TYPE_QUIET},
        {alert->message, 0.87}};
    bl_pages_row(pages, cells, G_N_ELEMENTS(cells));
  }
}

static void add_alerts(BlPages *pages, const BlSummary *summary) {
  bl_pages_heading(pages, _("Alerts"), 30);
  if (bl_alerts_count(bl_summary_alerts(summary)) == 0)
    bl_pages_text(pages, BL_TYPE_BODY, _("None: the motor is within the limits that were set."));
  add_alert_rows(pages, bl_summary_alerts(summary));
}

static void add_loss_row(BlPages *pages, const char *label, const char *factor, const char *impulse,
                         const char *help, BlType type) {
  const BlPageCell cells[] = {{label, 0.24, type},
                              {factor, 0.1, type, true},
                              {impulse, 0.17, type, true},
                              {"", 0.02},
                              {help, 0.47, BL_TYPE_QUIET}};
  bl_pages_row(pages, cells, G_N_ELEMENTS(cells));
}

static void add_losses(BlPages *pages, const BlExport *what, const BlSummary *summary) {
  size_t count = 0;
  const BlLoss *losses = bl_summary_losses(summary, &count);
  double total = bl_summary_figure(summary, BL_FIGURE_TOTAL_IMPULSE);
  double ideal = bl_summary_figure(summary, BL_FIGURE_IDEAL_IMPULSE);
  bl_pages_heading(pages, _("Losses"), 100);
  add_loss_row(pages, _("Ideal impulse"), "", bl_report_value(what, ideal, BL_QUANTITY_IMPULSE).text, "",
               BL_TYPE_STRONG);
  for (size_t i = 0; i < count; i++) {
    g_autofree char *factor = g_strconcat("×", bl_number_fixed(losses[i].factor, 4).text, NULL);
    double change = fabs(losses[i].impulse) > 1e-9 * ideal ? -losses[i].impulse : 0;
    add_loss_row(pages, bl_translate(losses[i].output->label), factor,
                 bl_report_value(what, change, BL_QUANTITY_IMPULSE).text,
                 bl_translate(losses[i].output->help), BL_TYPE_BODY);
  }
  add_loss_row(pages, _("Delivered impulse"), "", bl_report_value(what, total, BL_QUANTITY_IMPULSE).text, "",
               BL_TYPE_STRONG);
}

static void add_grain_row(BlPages *pages, const char *const texts[5], BlType type) {
  BlPageCell cells[5];
  for (size_t i = 0; i < G_N_ELEMENTS(cells); i++)
    cells[i] = (BlPageCell){texts[i], i ? 0.225 : 0.1, type, i > 0};
  bl_pages_row(pages, cells, G_N_ELEMENTS(cells));
}

static void add_grains(BlPages *pages, const BlExport *what, const BlSummary *summary) {
  const BlAssembly *assembly = bl_burnback_assembly(what->burnback);
  bl_pages_heading(pages, _("Grains"), 45);
  add_grain_row(pages,
                (const char *[]){_("Grain"), _("Mass"), _("Initial burn area"), _("Port/throat ratio"),
                                 _("Peak mass flux")},
                BL_TYPE_QUIET);
  for (size_t i = 0; i < bl_assembly_grain_count(assembly); i++) {
    BlGrainFigures grain = bl_assembly_grain(assembly, i);
    BlGrainFlow flow = bl_summary_grain(summary, i);
    double density = bl_part_number(bl_grain_propellant(bl_part_child(what->motor, "grain", i)), "density");
    add_grain_row(pages,
                  (const char *[]){bl_number_fixed((double)i + 1, 0).text,
                                   bl_report_value(what, density * grain.volume, BL_QUANTITY_MASS).text,
                                   bl_report_value(what, grain.burning_area, BL_QUANTITY_AREA).text,
                                   bl_number_fixed(flow.port_throat_ratio, 2).text,
                                   bl_report_value(what, flow.peak_mass_flux, BL_QUANTITY_MASS_FLUX).text},
                  BL_TYPE_BODY);
  }
}

/* Takes the plot. */
static void add_plot(BlPages *pages, const char *heading, BlPlot *plot, double height) {
  bl_pages_heading(pages, heading, height);
  cairo_t *cr = bl_pages_block(pages, height);
  BlPlotLook look = bl_plot_look();
  look.transparent = true;
  cairo_scale(cr, PLOT_SCALE, PLOT_SCALE);
  bl_plot_set_title(plot, NULL);
  bl_plot_draw(plot, &look, cr, BL_PAGE_TEXT_WIDTH / PLOT_SCALE, height / PLOT_SCALE);
  cairo_destroy(cr);
  bl_plot_free(plot);
}

static BlPlot *history(const BlExport *what, const BlChannel *channels, size_t count) {
  return bl_chart_channels(what->results, BL_CHANNEL_TIME, channels, count, NULL, 0, &what->units);
}

static double time_of_peak(const BlResults *results, BlChannel channel) {
  const double *values = bl_results_channel(results, channel);
  size_t peak = 0;
  for (size_t i = 1; i < bl_results_sample_count(results); i++)
    peak = values[i] > values[peak] ? i : peak;
  return bl_results_channel(results, BL_CHANNEL_TIME)[peak];
}

static void add_further_plots(BlPages *pages, const BlExport *what) {
  static const BlChannel channels[] = {BL_CHANNEL_KN, BL_CHANNEL_MASS_FLUX, BL_CHANNEL_PROPELLANT_MASS,
                                       BL_CHANNEL_CENTRE_OF_GRAVITY};
  static const BlProfile profiles[] = {BL_PROFILE_PRESSURE, BL_PROFILE_MACH, BL_PROFILE_MASS_FLUX,
                                       BL_PROFILE_BURN_RATE};
  add_plot(pages, _("Through the firing"), history(what, channels, G_N_ELEMENTS(channels)), 230);
  double time = time_of_peak(what->results, BL_CHANNEL_MASS_FLUX);
  g_autofree char *heading = g_strdup_printf(_("Along the port, at the peak of mass flux (%s)"),
                                             bl_report_value(what, time, BL_QUANTITY_TIME).text);
  add_plot(pages, heading,
           bl_chart_profiles(what->results, profiles, G_N_ELEMENTS(profiles), time, NULL, &what->units), 230);
  add_plot(pages, _("Burnback"), bl_chart_burnback(what->burnback, what->motor, &what->units), 180);
}

bool bl_write_report(const BlExport *what, const char *path, BlError *error) {
  BlSummary *summary = bl_summary_new(what->results);
  const char *name = bl_part_text(what->motor, "name"),
             *title = name[0] ? name : bl_summary_designation(summary);
  BlPages *pages = bl_pages_new(title);
  add_title(pages, title, what, summary);
  bl_report_drawing(pages, what);
  add_figures(pages, what, summary);
  add_plot(pages, _("Pressure and thrust"), history(what, NULL, 0), 200);
  add_alerts(pages, summary);
  add_losses(pages, what, summary);
  add_grains(pages, what, summary);
  add_further_plots(pages, what);
  bl_report_frames(pages, what);
  bl_report_inputs(pages, what);
  bl_summary_free(summary);
  return bl_pages_commit(pages, path, error);
}
