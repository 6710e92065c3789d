/* Draws the plots of docs/validation.md#measured-firings into a folder, and prints its tables. */
#include "engine/ballistics/firings.h"
#include "measured.h"
#include "plot/plot.h"

#include <stdio.h>

typedef struct {
  size_t firing;
  const char *label, *settings;
} Variant;

#define ERODING "solver.model=steady-1d|propellant.erosive.alpha=1e-5"

static const Variant variants[] = {
    {TEST_HASEGAWA_A, "Lenoir-Robillard", ""},
    {TEST_HASEGAWA_A, "Ma", TEST_MA},
    {TEST_HASEGAWA_A, "Ma, default properties", "propellant.erosive.law=ma"},
    {TEST_HASEGAWA_A, "Mukunda-Paul", "propellant.erosive.law=mukunda-paul"},
    {TEST_HASEGAWA_A, "No erosive burning", "propellant.erosive.alpha=0"},
    {TEST_HASEGAWA_C, "Lenoir-Robillard", ""},
    {TEST_HASEGAWA_C, "Ma", TEST_MA},
    {TEST_HASEGAWA_C, "Ma, default properties", "propellant.erosive.law=ma"},
    {TEST_HASEGAWA_C, "Mukunda-Paul", "propellant.erosive.law=mukunda-paul"},
    {TEST_HASEGAWA_C, "No erosive burning", "propellant.erosive.alpha=0"},
    {TEST_NAWC_6, "Steady 1D", ""},
    {TEST_NAWC_6, "Unsteady 1D, default igniter", "solver.model=unsteady-1d|igniter.position=0"},
    {TEST_NAWC_6, "Steady 0D", "solver.model=steady-0d"},
    {TEST_N2950, "Steady 0D", "solver.model=steady-0d"},
    {TEST_N2950, "Steady 1D, Lenoir-Robillard", ERODING},
    {TEST_O3100, "Steady 0D", "solver.model=steady-0d"},
    {TEST_O3100, "Steady 1D, Lenoir-Robillard", ERODING},
};

static void add_variant(BlPlot *plot, const TestFiring *firing, const Variant *variant) {
  g_autoptr(BlResults) results = test_fire_shared(firing->motor, variant->settings);
  TestErrors errors = test_firing_errors(firing, results);
  printf("| %s | %s | %.1f%% | %+.1f%% | %+.1f%% |\n", firing->title, variant->label, 100 * errors.rms,
         100 * errors.peak, 100 * errors.integral);
  bl_plot_add_series(plot, &(BlSeries){variant->label, bl_results_channel(results, BL_CHANNEL_TIME),
                                       bl_results_channel(results, firing->channel),
                                       .count = bl_results_sample_count(results)});
}

static void plot_firing(size_t number, const char *folder) {
  const TestFiring *firing = &test_firings[number];
  const BlOutput *output = bl_channel_output(firing->channel);
  BlUnitSet units = bl_unit_set(BL_UNITS_METRIC);
  BlSheet *sheet = test_firing_data(firing);
  size_t rows = bl_sheet_rows(sheet);
  g_autofree double *values = g_new(double, rows);
  for (size_t i = 0; i < rows; i++)
    values[i] = firing->unit * bl_sheet_column(sheet, 1)[i];
  g_autoptr(BlPlot) plot = bl_plot_new(firing->title);
  bl_plot_set_axis(plot, BL_AXIS_X, "Time", units.of[BL_QUANTITY_TIME]);
  bl_plot_set_axis(plot, BL_AXIS_LEFT, output->label, units.of[output->quantity]);
  bl_plot_add_series(plot, &(BlSeries){"Measured", bl_sheet_column(sheet, 0), values, .count = rows,
                                       .style = BL_SERIES_POINTS});
  for (size_t i = 0; i < G_N_ELEMENTS(variants); i++)
    if (variants[i].firing == number)
      add_variant(plot, firing, &variants[i]);
  BlPlotLook look = bl_plot_look();
  look.from = -0.1;
  look.to = 1.25 * bl_sheet_column(sheet, 0)[rows - 1];
  g_autofree char *path = g_strdup_printf("%s/firing-%s.png", folder, firing->name);
  BlError error;
  assert_ok(bl_plot_save(plot, &look, path, 760, 380, &error), error);
  bl_sheet_free(sheet);
}

int main(int argc, char **argv) {
  if (argc != 2) {
    fprintf(stderr, "usage: plot-firings FOLDER\n");
    return 2;
  }
  for (size_t i = 0; i < TEST_FIRING_COUNT; i++)
    plot_firing(i, argv[1]);
  return 0;
}
