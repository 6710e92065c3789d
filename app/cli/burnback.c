#include "drawing.h"
#include "motor-options.h"
#include "output-options.h"

static char *csv_path, *port_path, *plot_path;

static const GOptionEntry options[] = {
    {"csv", 0, 0, G_OPTION_ARG_FILENAME, &csv_path, N_("Write areas, volumes, mass and inertia against web"),
     N_("FILE")},
    {"port", 0, 0, G_OPTION_ARG_FILENAME, &port_path,
     N_("Write port area and perimeters along the axis as CSV"), N_("FILE")},
    {"plot", 0, 0, G_OPTION_ARG_FILENAME, &plot_path, N_("Plot burn area and volume as PNG, SVG or PDF"),
     N_("FILE")},
    {NULL},
};

static void print_figures(const BlExport *what) {
  enum { STEPS = 200 };
  BlBurnbackTotals first = bl_burnback_totals(what->burnback, what->motor, 0);
  double web = bl_burnback_web(what->burnback), peak = 0;
  for (int i = 0; i < STEPS; i++)
    peak = fmax(peak, bl_burnback_totals(what->burnback, what->motor, web * i / STEPS).burn_area);
  cli_print_value(_("Web"), web, BL_QUANTITY_LENGTH);
  cli_print_value(_("Initial burn area"), first.burn_area, BL_QUANTITY_AREA);
  cli_print_value(_("Peak burn area"), peak, BL_QUANTITY_AREA);
  cli_print_value(_("Estimated area error"), bl_burnback_area_error(what->burnback) * peak, BL_QUANTITY_AREA);
  cli_print_value(_("Propellant volume"), first.propellant_volume, BL_QUANTITY_VOLUME);
  cli_print_value(_("Free volume"), first.free_volume, BL_QUANTITY_VOLUME);
  cli_print_value(_("Propellant mass"), first.mass.mass, BL_QUANTITY_MASS);
  cli_print_value(_("Centre of gravity"), first.mass.centre.z, BL_QUANTITY_LENGTH);
}

static bool write_plot(CliCall *call, const BlExport *what) {
  BlExport styled = cli_styled(what, BL_UNITS_METRIC);
  const CliDrawing *drawing = plot_path ? cli_drawing(call) : NULL;
  return !plot_path || (drawing && drawing->write_burnback_plot(&styled, plot_path, &call->error));
}

static bool run(CliCall *call) {
  const char *const paths[] = {csv_path, port_path, plot_path};
  bool printed = false;
  if (!cli_check_outputs(call, false, paths, G_N_ELEMENTS(paths), &printed))
    return false;
  BlExport what = bl_export_defaults(NULL, NULL, NULL);
  bool done = cli_compute(call, BL_NEEDS_BURNBACK, &what) && cli_write(call, &what, "burnback", csv_path) &&
              cli_write(call, &what, "port", port_path) && write_plot(call, &what);
  if (done && !printed)
    print_figures(&what);
  cli_release(&what);
  return done;
}

const CliCommand cli_burnback = {"burnback",
                                 N_("MOTOR"),
                                 1,
                                 1,
                                 N_("Burn the grain back evenly, and give its geometry against web"),
                                 N_("Example:\n"
                                    "  burnline-cli burnback motor.burn --set solver.quality=fine --csv -"),
                                 options,
                                 CLI_MOTOR_OPTIONS | CLI_UNIT_OPTIONS | CLI_TABLE_OPTIONS,
                                 run};
