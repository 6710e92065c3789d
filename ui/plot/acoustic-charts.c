#include "plot/acoustic-charts.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "plot/plot-private.h"

static const double SPECTRUM_REACH = 1.2; /* times the highest mode's frequency, or the strongest line's */

static BlPlot *plot_along_new(const BlUnitSet *units) {
  BlPlot *plot = bl_plot_new(NULL);
  bl_plot_set_axis(plot, BL_AXIS_X, _("Distance from the head"), units->of[BL_QUANTITY_LENGTH]);
  return plot;
}

BlPlot *bl_chart_mode_shape(const BlAcoustics *acoustics, size_t mode, const BlUnitSet *units) {
  BlPlot *plot = plot_along_new(units);
  const BlMode *shape = &acoustics->modes[mode];
  g_autofree char *title =
      g_strdup_printf(_("Mode %zu, at %s"), mode + 1,
                      bl_value_rounded(shape->frequency, units->of[BL_QUANTITY_FREQUENCY], 4).text);
  bl_plot_set_title(plot, title);
  bl_plot_set_axis(plot, BL_AXIS_LEFT, _("Relative amplitude"), NULL);
  bl_plot_include(plot, BL_AXIS_LEFT, -1, 1);
  bl_plot_add_series(
      plot, &(BlSeries){_("Pressure"), acoustics->positions, shape->pressure, NULL, acoustics->point_count});
  bl_plot_add_series(plot, &(BlSeries){_("Velocity × ρc"), acoustics->positions, shape->velocity, NULL,
                                       acoustics->point_count});
  return plot;
}

/* The member of BlMode at `offset`, through the moments. */
static void add_course(BlPlot *plot, BlAcoustics *const *moments, size_t mode, size_t offset,
                       BlSeries series) {
  g_autofree double *values = g_new(double, series.count);
  for (size_t i = 0; i < series.count; i++)
    values[i] = moments[i] && mode < moments[i]->mode_count
                    ? G_STRUCT_MEMBER(double, &moments[i]->modes[mode], offset)
                    : NAN;
  series.y = values;
  bl_plot_add_series(plot, &series);
}

static void add_frequencies(BlPlot *plot, BlAcoustics *const *moments, size_t chosen, BlSeries series) {
  size_t modes = 0;
  for (size_t i = 0; i < series.count; i++)
    modes = MAX(modes, moments[i] ? moments[i]->mode_count : 0);
  g_autofree char *label = g_strdup_printf(_("Frequency of mode %zu"), chosen + 1);
  series.colour = 1;
  for (size_t mode = 0; mode < modes; mode++) {
    series.label = mode == chosen ? label : NULL;
    series.style = mode == chosen ? BL_SERIES_LINE : BL_SERIES_PINNED;
    add_course(plot, moments, mode, offsetof(BlMode, frequency), series);
  }
}

BlPlot *bl_chart_mode_course(BlAcoustics *const *moments, const double *times, size_t count, size_t mode,
                             const BlUnitSet *units) {
  BlPlot *plot = bl_plot_new(NULL);
  bl_plot_set_axis(plot, BL_AXIS_X, _("Time"), units->of[BL_QUANTITY_TIME]);
  bl_plot_set_axis(plot, BL_AXIS_LEFT, _("Frequency"), units->of[BL_QUANTITY_FREQUENCY]);
  bl_plot_include(plot, BL_AXIS_LEFT, 0, NAN);
  add_frequencies(plot, moments, mode, (BlSeries){.x = times, .count = count});
  bl_plot_add_panel(plot);
  bl_plot_set_axis(plot, BL_AXIS_LEFT, _("Decay rate (1/s)"), NULL);
  bl_plot_include(plot, BL_AXIS_LEFT, 0, NAN);
  add_course(plot, moments, mode, offsetof(BlMode, decay),
             (BlSeries){_("Decay rate"), times, .count = count, .colour = 2});
  add_course(plot, moments, mode, offsetof(BlMode, nozzle_decay),
             (BlSeries){_("The nozzle's share"), times, .count = count, .colour = 3});
  add_course(plot, moments, mode, offsetof(BlMode, turning_decay),
             (BlSeries){_("Flow turning's share"), times, .count = count, .colour = 4});
  return plot;
}

/* Waves are a hundredth of the mean pressure, and read best in a smaller unit. */
static const BlUnit *wave_unit(const BlUnitSet *units) {
  const BlUnit *unit = units->of[BL_QUANTITY_PRESSURE];
  return unit->factor >= 1e6 ? bl_unit_find(BL_QUANTITY_PRESSURE, "kPa") : unit;
}

BlPlot *bl_chart_pulse_trace(const BlPulse *pulse, const BlUnitSet *units) {
  BlPlot *plot = bl_plot_new(NULL);
  bl_plot_set_axis(plot, BL_AXIS_X, _("Time"), bl_unit_find(BL_QUANTITY_TIME, "ms"));
  bl_plot_set_axis(plot, BL_AXIS_LEFT, _("Head-end pressure less its mean"), wave_unit(units));
  bl_plot_add_series(plot, &(BlSeries){NULL, pulse->times, pulse->pressures, NULL, pulse->sample_count});
  return plot;
}

static void mark_modes(BlPlot *plot, const BlPulse *pulse, const BlAcoustics *acoustics) {
  double frequencies[BL_MOST_MODES], amplitudes[BL_MOST_MODES];
  for (size_t i = 0; i < acoustics->mode_count; i++) {
    frequencies[i] = acoustics->modes[i].frequency;
    amplitudes[i] =
        pulse->amplitudes[bl_nearest_index(pulse->frequencies, pulse->line_count, frequencies[i])];
  }
  bl_plot_add_series(plot, &(BlSeries){_("Modes"), frequencies, amplitudes, NULL, acoustics->mode_count,
                                       .style = BL_SERIES_POINTS});
}

BlPlot *bl_chart_pulse_spectrum(const BlPulse *pulse, const BlAcoustics *acoustics, const BlUnitSet *units) {
  size_t strongest = 0;
  for (size_t i = 1; i < pulse->line_count; i++)
    strongest = pulse->amplitudes[i] > pulse->amplitudes[strongest] ? i : strongest;
  double reach = SPECTRUM_REACH *
                 fmax(acoustics->modes[acoustics->mode_count - 1].frequency, pulse->frequencies[strongest]);
  BlPlot *plot = bl_plot_new(NULL);
  bl_plot_set_axis(plot, BL_AXIS_X, _("Frequency"), units->of[BL_QUANTITY_FREQUENCY]);
  bl_plot_set_axis(plot, BL_AXIS_LEFT, _("Amplitude"), wave_unit(units));
  bl_plot_include(plot, BL_AXIS_LEFT, 0, NAN);
  bl_plot_add_series(plot, &(BlSeries){_("Spectrum"), pulse->frequencies, pulse->amplitudes, NULL,
                                       bl_lower_bound(pulse->frequencies, pulse->line_count, reach)});
  mark_modes(plot, pulse, acoustics);
  return plot;
}

BlPlot *bl_chart_pulse_wave(const BlPulse *pulse, const BlUnitSet *units) {
  BlPlot *plot = plot_along_new(units);
  bl_plot_set_axis(plot, BL_AXIS_LEFT, _("Pressure less its mean"), wave_unit(units));
  bl_plot_add_series(plot, &(BlSeries){_("The wave at the trace’s end"), pulse->positions,
                                       pulse->last_pressures, NULL, pulse->point_count});
  return plot;
}
