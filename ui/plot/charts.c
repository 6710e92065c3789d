#include "plot/charts.h"

#include <burnline/propellant.h>
#include <burnline/summary.h>
#include <glib/gi18n-lib.h>

#include "plot/plot-private.h"

enum {
  WEB_SAMPLES = 300,
  PRESSURE_SAMPLES = 400,
  MAP_TIMES = 600,
  RANGE_TIMES = 100,
  GRAIN_TIMES = 300,
  PORT_WEBS = 5,
};

/* Deals outputs to axes: those of one quantity share an axis, and a panel takes two quantities. */
typedef struct {
  BlPlot *plot;
  const BlUnitSet *units;
  size_t axes;
} Dealer;

/* Pure numbers, and lengths as unlike as web and centre of gravity, have too little in common to share. */
static bool share_axis(const BlOutput *a, const BlOutput *b) {
  return a == b ||
         (a->quantity == b->quantity && a->quantity != BL_QUANTITY_NONE && a->quantity != BL_QUANTITY_LENGTH);
}

/* Gives outputs[first] its axis. False if it has one already, or the plot is full. */
static bool deal_axis(Dealer *dealer, const BlOutput *const *outputs, size_t count, size_t first,
                      BlAxis *axis) {
  const BlOutput *output = outputs[first];
  const char *label = bl_translate(output->label);
  for (size_t i = 0; i < count; i++) {
    if (i < first && share_axis(outputs[i], output))
      return false;
    if (outputs[i] != output && share_axis(outputs[i], output))
      label = bl_quantity_label(output->quantity);
  }
  if (dealer->axes / 2 == BL_MAX_PANELS)
    return false;
  if (dealer->axes > 0 && dealer->axes % 2 == 0)
    bl_plot_add_panel(dealer->plot);
  *axis = dealer->axes++ % 2 == 0 ? BL_AXIS_LEFT : BL_AXIS_RIGHT;
  bl_plot_set_axis(dealer->plot, *axis, label, dealer->units->of[output->quantity]);
  return true;
}

static void set_output_axis(BlPlot *plot, BlAxis axis, const BlOutput *output, const BlUnitSet *units) {
  bl_plot_set_axis(plot, axis, bl_translate(output->label), units->of[output->quantity]);
}

static BlSeries channel_series(const BlResults *results, BlChannel across, BlChannel channel, BlAxis axis) {
  return (BlSeries){bl_translate(bl_channel_output(channel)->label), bl_results_channel(results, across),
                    bl_results_channel(results, channel), .count = bl_results_sample_count(results),
                    .axis = axis};
}

/* One pinned design is drawn in the colour of its channel; several need colours of their own. */
static void add_pinned(BlPlot *plot, const BlPinned *pinned, size_t count, BlChannel across,
                       BlChannel channel, BlAxis axis, int colour, int spare_colour) {
  for (size_t i = 0; i < count; i++) {
    BlSeries series = channel_series(pinned[i].results, across, channel, axis);
    g_autofree char *label = g_strdup_printf("%s (%s)", series.label, pinned[i].name ? pinned[i].name : "");
    series.label = label;
    series.style = BL_SERIES_PINNED;
    series.colour = colour + (int)i * spare_colour;
    bl_plot_add_series(plot, &series);
  }
}

BlPlot *bl_chart_channels(const BlResults *results, BlChannel across, const BlChannel *channels, size_t count,
                          const BlPinned *pinned, size_t pinned_count, const BlUnitSet *units) {
  static const BlChannel usual[] = {BL_CHANNEL_HEAD_PRESSURE, BL_CHANNEL_THRUST};
  if (count == 0) {
    channels = usual;
    count = G_N_ELEMENTS(usual);
  }
  g_autofree const BlOutput **outputs = g_new(const BlOutput *, count);
  for (size_t i = 0; i < count; i++)
    outputs[i] = bl_channel_output(channels[i]);
  Dealer dealer = {bl_plot_new(NULL), units};
  set_output_axis(dealer.plot, BL_AXIS_X, bl_channel_output(across), units);
  for (size_t first = 0; first < count; first++) {
    BlAxis axis;
    if (!deal_axis(&dealer, outputs, count, first, &axis))
      continue;
    if (channels[first] != BL_CHANNEL_CENTRE_OF_GRAVITY)
      bl_plot_include(dealer.plot, axis, 0, NAN);
    for (size_t i = first; i < count; i++) {
      if (!share_axis(outputs[first], outputs[i]))
        continue;
      BlSeries series = channel_series(results, across, channels[i], axis);
      series.colour = (int)i + 1;
      bl_plot_add_series(dealer.plot, &series);
      add_pinned(dealer.plot, pinned, pinned_count, across, channels[i], axis, series.colour, (int)count);
    }
  }
  return dealer.plot;
}

/* Sets the axis to the chamber's length, and returns the middle of each station. */
static double *station_axis(BlPlot *plot, BlAxis axis, const BlBurnback *burnback, const BlUnitSet *units) {
  size_t count = bl_burnback_station_count(burnback);
  const double *edges = bl_burnback_station_edges(burnback);
  double *middles = g_new(double, count);
  for (size_t i = 0; i < count; i++)
    middles[i] = (edges[i] + edges[i + 1]) / 2;
  bl_plot_set_axis(plot, axis, _("Distance from the head"), units->of[BL_QUANTITY_LENGTH]);
  bl_plot_include(plot, axis, edges[0], edges[count]);
  return middles;
}

/* Up to `most` times: evenly through a stretch, or else the run's own, which crowd where things change fast.
 */
static double *spread_times(const BlResults *results, const BlStretch *stretch, size_t most, size_t *count) {
  size_t samples = bl_results_sample_count(results);
  const double *all = bl_results_channel(results, BL_CHANNEL_TIME);
  *count = stretch ? most : MIN(samples, most);
  double *times = g_new(double, *count);
  for (size_t i = 0; i < *count; i++)
    times[i] = stretch ? stretch->from + (stretch->to - stretch->from) * (double)i / (double)(most - 1)
                       : all[i * (samples - 1) / MAX(*count - 1, 1)];
  return times;
}

static BlRange profile_range(const BlResults *results, BlProfile profile, const BlStretch *stretch) {
  BlRange range = {INFINITY, -INFINITY};
  if (!stretch) {
    bl_results_profile_range(results, profile, &range.low, &range.high);
    return (BlRange){fmin(range.low, 0), range.high};
  }
  size_t count = 0, stations = bl_burnback_station_count(bl_results_burnback(results));
  g_autofree double *times = spread_times(results, stretch, RANGE_TIMES, &count);
  g_autofree double *values = g_new(double, stations);
  for (size_t i = 0; i < count; i++) {
    bl_results_profile_at(results, profile, times[i], values);
    for (size_t k = 0; k < stations; k++)
      range = (BlRange){fmin(range.low, values[k]), fmax(range.high, values[k])};
  }
  return range;
}

static void add_profile(BlPlot *plot, const BlResults *results, BlProfile profile, double time,
                        const BlStretch *stretch, BlSeries series) {
  BlRange range = profile_range(results, profile, stretch);
  bl_plot_include(plot, series.axis, range.low, range.high);
  g_autofree double *values = g_new(double, series.count);
  bl_results_profile_at(results, profile, time, values);
  series.label = bl_translate(bl_profile_output(profile)->label);
  series.y = values;
  bl_plot_add_series(plot, &series);
}

BlPlot *bl_chart_profiles(const BlResults *results, const BlProfile *profiles, size_t count, double time,
                          const BlStretch *stretch, const BlUnitSet *units) {
  const BlBurnback *burnback = bl_results_burnback(results);
  g_autofree const BlOutput **outputs = g_new(const BlOutput *, count);
  for (size_t i = 0; i < count; i++)
    outputs[i] = bl_profile_output(profiles[i]);
  Dealer dealer = {bl_plot_new(NULL), units};
  g_autofree double *middles = station_axis(dealer.plot, BL_AXIS_X, burnback, units);
  BlSeries series = {.x = middles, .count = bl_burnback_station_count(burnback)};
  for (size_t first = 0; first < count; first++) {
    if (!deal_axis(&dealer, outputs, count, first, &series.axis))
      continue;
    for (size_t i = first; i < count; i++)
      if (share_axis(outputs[first], outputs[i]))
        add_profile(dealer.plot, results, profiles[i], time, stretch, series);
  }
  return dealer.plot;
}

BlPlot *bl_chart_profile_map(const BlResults *results, BlProfile profile, const BlStretch *stretch,
                             const BlUnitSet *units) {
  const BlBurnback *burnback = bl_results_burnback(results);
  size_t columns, rows = bl_burnback_station_count(burnback);
  BlPlot *plot = bl_plot_new(NULL);
  g_autofree double *middles = station_axis(plot, BL_AXIS_LEFT, burnback, units);
  g_autofree double *times = spread_times(results, stretch, MAP_TIMES, &columns);
  g_autofree double *values = g_new(double, columns *rows);
  g_autofree double *along = g_new(double, rows);
  for (size_t column = 0; column < columns; column++) {
    bl_results_profile_at(results, profile, times[column], along);
    for (size_t row = 0; row < rows; row++)
      values[row * columns + column] = along[row];
  }
  set_output_axis(plot, BL_AXIS_X, bl_channel_output(BL_CHANNEL_TIME), units);
  set_output_axis(plot, BL_AXIS_COLOUR, bl_profile_output(profile), units);
  bl_plot_set_map(plot, times, columns, middles, rows, values);
  return plot;
}

/* `moments` holds `grains` for each of the series's times, and `offset` names a member. */
static void add_grain_family(BlPlot *plot, const BlGrainMoment *moments, size_t grains, size_t offset,
                             BlSeries series) {
  g_autofree double *values = g_new(double, series.count);
  bl_plot_include(plot, BL_AXIS_LEFT, 0, NAN);
  for (size_t grain = 0; grain < grains; grain++) {
    g_autofree char *label = g_strdup_printf(_("Grain %d"), (int)grain + 1);
    for (size_t i = 0; i < series.count; i++)
      values[i] = G_STRUCT_MEMBER(double, &moments[i * grains + grain], offset);
    bl_plot_add_series(plot,
                       &(BlSeries){label, series.x, values, NULL, series.count, .colour = (int)grain + 1});
  }
}

BlPlot *bl_chart_grains(const BlResults *results, const BlUnitSet *units) {
  static const struct {
    const char *label;
    BlQuantity quantity;
    size_t offset;
  } panels[] = {{N_("Mass"), BL_QUANTITY_MASS, offsetof(BlGrainMoment, mass)},
                {N_("Mass flow"), BL_QUANTITY_MASS_FLOW, offsetof(BlGrainMoment, mass_flow)},
                {N_("Mass flux"), BL_QUANTITY_MASS_FLUX, offsetof(BlGrainMoment, mass_flux)},
                {N_("Web burnt"), BL_QUANTITY_LENGTH, offsetof(BlGrainMoment, web)}};
  size_t count = 0, grains = bl_part_count(bl_results_motor(results), "grain");
  g_autofree double *times = spread_times(results, NULL, GRAIN_TIMES, &count);
  g_autofree BlGrainMoment *moments = g_new(BlGrainMoment, count * grains);
  for (size_t i = 0; i < count; i++)
    bl_results_grains_at(results, times[i], &moments[i * grains]);
  BlPlot *plot = bl_plot_new(NULL);
  set_output_axis(plot, BL_AXIS_X, bl_channel_output(BL_CHANNEL_TIME), units);
  for (size_t i = 0; i < G_N_ELEMENTS(panels); i++) {
    if (i > 0)
      bl_plot_add_panel(plot);
    bl_plot_set_axis(plot, BL_AXIS_LEFT, _(panels[i].label), units->of[panels[i].quantity]);
    add_grain_family(plot, moments, grains, panels[i].offset, (BlSeries){.x = times, .count = count});
  }
  return plot;
}

static void add_on_own_axis(BlPlot *plot, BlSeries series, const BlUnit *unit) {
  bl_plot_set_axis(plot, series.axis, series.label, unit);
  bl_plot_include(plot, series.axis, 0, NAN);
  bl_plot_add_series(plot, &series);
}

BlPlot *bl_chart_burnback(const BlBurnback *burnback, const BlMotor *motor, const BlUnitSet *units) {
  double webs[WEB_SAMPLES], areas[WEB_SAMPLES], volumes[WEB_SAMPLES];
  for (size_t i = 0; i < WEB_SAMPLES; i++) {
    webs[i] = bl_burnback_web(burnback) * i / (WEB_SAMPLES - 1);
    BlBurnbackTotals totals = bl_burnback_totals(burnback, motor, webs[i]);
    areas[i] = totals.burn_area;
    volumes[i] = totals.propellant_volume;
  }
  BlPlot *plot = bl_plot_new(NULL);
  bl_plot_set_axis(plot, BL_AXIS_X, _("Web"), units->of[BL_QUANTITY_LENGTH]);
  add_on_own_axis(plot, (BlSeries){_("Burn area"), webs, areas, NULL, WEB_SAMPLES, BL_AXIS_LEFT},
                  units->of[BL_QUANTITY_AREA]);
  add_on_own_axis(plot, (BlSeries){_("Propellant volume"), webs, volumes, NULL, WEB_SAMPLES, BL_AXIS_RIGHT},
                  units->of[BL_QUANTITY_VOLUME]);
  return plot;
}

static void add_port_family(BlPlot *plot, const BlBurnback *burnback, const double *middles, bool perimeter,
                            const BlUnitSet *units) {
  size_t stations = bl_burnback_station_count(burnback), patches = bl_burnback_patch_count(burnback);
  g_autofree BlStationState *states = g_new(BlStationState, stations);
  g_autofree double *webs = g_new(double, patches);
  g_autofree double *values = g_new(double, stations);
  bl_plot_include(plot, BL_AXIS_LEFT, 0, NAN);
  for (int step = 0; step < PORT_WEBS; step++) {
    double web = bl_burnback_web(burnback) * step / PORT_WEBS;
    for (size_t i = 0; i < patches; i++)
      webs[i] = web;
    bl_burnback_stations_at(burnback, webs, states);
    for (size_t i = 0; i < stations; i++)
      values[i] = perimeter ? states[i].burning_perimeter : states[i].port_area;
    g_autofree char *label =
        g_strdup_printf(_("Web %s"), bl_value_rounded(web, units->of[BL_QUANTITY_LENGTH], 3).text);
    bl_plot_add_series(
        plot, &(BlSeries){perimeter ? NULL : label, middles, values, NULL, stations, .colour = step + 1});
  }
}

BlPlot *bl_chart_port(const BlBurnback *burnback, const BlUnitSet *units) {
  BlPlot *plot = bl_plot_new(NULL);
  g_autofree double *middles = station_axis(plot, BL_AXIS_X, burnback, units);
  bl_plot_set_axis(plot, BL_AXIS_LEFT, _("Port area"), units->of[BL_QUANTITY_AREA]);
  add_port_family(plot, burnback, middles, false, units);
  bl_plot_add_panel(plot);
  bl_plot_set_axis(plot, BL_AXIS_LEFT, _("Burning perimeter"), units->of[BL_QUANTITY_LENGTH]);
  add_port_family(plot, burnback, middles, true, units);
  return plot;
}

BlPlot *bl_chart_burn_rate(const BlPart *propellant, const BlUnitSet *units) {
  const double usual_top = 14e6;
  BlPropellant *law = bl_propellant_new(propellant, NAN, NULL);
  if (!law)
    return NULL;
  double low, high, pressures[PRESSURE_SAMPLES], rates[PRESSURE_SAMPLES], measured[PRESSURE_SAMPLES];
  bl_propellant_range(law, &low, &high);
  double top = isfinite(high) ? 1.2 * high : fmax(usual_top, 2 * low);
  for (size_t i = 0; i < PRESSURE_SAMPLES; i++) {
    pressures[i] = top * (i + 1) / PRESSURE_SAMPLES;
    rates[i] = bl_propellant_rate(law, pressures[i], NULL);
    measured[i] = pressures[i] >= low && pressures[i] <= high ? rates[i] : NAN;
  }
  bl_propellant_free(law);
  BlPlot *plot = bl_plot_new(NULL);
  bl_plot_set_axis(plot, BL_AXIS_X, _("Pressure"), units->of[BL_QUANTITY_PRESSURE]);
  bl_plot_include(plot, BL_AXIS_X, 0, NAN);
  add_on_own_axis(plot, (BlSeries){_("Burn rate"), pressures, measured, NULL, PRESSURE_SAMPLES},
                  units->of[BL_QUANTITY_BURN_RATE]);
  bl_plot_add_series(plot, &(BlSeries){NULL, pressures, rates, NULL, PRESSURE_SAMPLES,
                                       .style = BL_SERIES_PINNED, .colour = 1});
  return plot;
}
