/* The constants come from the benchmark's motors. */
#include "core/i18n.h"
#include "field/channel.h"
#include "field/sector.h"
#include "field/settings.h"

typedef struct {
  double growth;  /* of the cells, for each adaptive refinement */
  double seconds; /* for each cell of a steady solution, with the coarser meshes before it */
  double bytes;   /* likewise */
} Cost;

static const Cost costs[] = {{2.8, 1e-3, 4000}, {4, 1e-3, 7000}};
static const double idle_bytes = 6e7;

/* Of the chamber's cells. They are spaced evenly in radius, not in area. */
static double gas_share(const BlMotor *motor, const BlBurnback *burnback, bool burning) {
  BlBurnbackTotals totals = bl_burnback_totals(burnback, motor, burning ? bl_burnback_web(burnback) / 2 : 0);
  return sqrt(totals.free_volume / (totals.free_volume + totals.propellant_volume));
}

BlFlowEstimate bl_flow_estimate(const BlMotor *motor, const BlBurnback *burnback, const BlPart *settings) {
  const BlAssembly *assembly = bl_burnback_assembly(burnback);
  BlNozzle nozzle = bl_nozzle_read(motor, assembly);
  bool solid = flow_in_3d(settings), burning = bl_part_chose(settings, "mode", "burn");
  int across = flow_cells_across(settings);
  FlowChannel channel =
      flow_channel_new(assembly, &nozzle, bl_part_number(settings, "throat-rounding"), across);
  double lines = channel.cells[0] - channel.inlet_line * (1 - gas_share(motor, burnback, burning));
  flow_channel_clear(&channel);
  double growth = bl_part_number(settings, "adaptive") ? costs[solid].growth : 4 << solid;
  double cells = lines * across * (solid ? flow_sector(burnback, across).spokes : 1) *
                 pow(growth, flow_finest_level(settings));
  double step_cost = burning ? 0.5 : bl_part_chose(settings, "mode", "pulse") ? 0.02 : 0;
  return (BlFlowEstimate){cells, idle_bytes + cells * costs[solid].bytes,
                          cells * costs[solid].seconds * (1 + step_cost * flow_steps(settings))};
}

static double two_figures(double value) {
  double step = fmax(pow(10, floor(log10(value)) - 1), 1);
  return step * ceil(value / step);
}

char *bl_flow_estimate_text(BlFlowEstimate estimate) {
  bool slow = estimate.seconds > 120;
  return g_strdup_printf(_("About %.0f cells, %.0f MB of memory, and %.0f %s on one core."),
                         two_figures(estimate.cells), two_figures(estimate.bytes / 1e6),
                         two_figures(estimate.seconds / (slow ? 60 : 1)), slow ? "min" : "s");
}
