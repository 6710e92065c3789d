/* What a run's figures fall short of, and why they differ from the 1D model's. */
#include "flow/run.h"

#include "core/i18n.h"

/* A difference from the 1D model that needs explaining. */
static const double notable = 0.02;

static void add_shortcomings(const BlFlowRun *run, BlAlerts *alerts) {
  if (run->progress.shortfall > 0)
    bl_alerts_add(
        alerts, BL_ALERT_WARNING, "flow-unconverged", "",
        _("The flow did not settle: its residual stayed at %.2g. Allow more iterations, or try another "
          "mesh or model. It may have no steady state."),
        run->progress.shortfall);
  if (run->progress.separated > 0 || flow_motor_separates(run->motor))
    bl_alerts_add(alerts, BL_ALERT_WARNING, "flow-separation", "nozzle.exit-diameter",
                  _("The jet would separate, but this nozzle is held full, so its thrust is too low."));
  if (run->mode != BL_FLOW_BURN && fabs(log(run->motor->lit_area)) > log(1.5))
    bl_alerts_add(
        alerts, BL_ALERT_NOTE, "flow-surface", "",
        _("The mesh shows %.0f%% of the burn area, as gaps or slivers are thinner than its cells. All the "
          "gas still enters."),
        100 * run->motor->lit_area);
  double left = run->firing->grain->volume / run->firing->first_volume;
  if (run->mode == BL_FLOW_BURN && run->finished && left > 0.03)
    bl_alerts_add(alerts, BL_ALERT_WARNING, "flow-short", "",
                  _("The steady flow ends with %.0f%% of the propellant left, so the total impulse is only "
                    "an estimate."),
                  100 * left);
  if (!run->motor->round.round)
    bl_alerts_add(
        alerts, BL_ALERT_NOTE, "flow-equivalent", "",
        _("The grain is not round. A round one stands in for it, with the same port area and the same gas "
          "made along its length."));
}

static double course_share(const BlFlowRun *run, size_t step) {
  const double *row = bl_flow_field_row(run->history, BL_FLOW_COURSE, step);
  return row[BL_FLOW_COURSE_PRESSURE] / row[BL_FLOW_COURSE_PRESSURE_1D];
}

/* Of the 1D model's head-end pressure, over the steady flows of a finished run. */
static double least_pressure_share(const BlFlowRun *run, const BlFlowField *field) {
  if (run->mode == BL_FLOW_PULSE && bl_flow_field_rows(run->history, BL_FLOW_COURSE) > 0)
    return course_share(run, 0) / (1 + bl_part_number(run->settings, "amplitude"));
  double least = bl_flow_field_figure(field, BL_FLOW_HEAD_PRESSURE, false) /
                 bl_flow_field_figure(field, BL_FLOW_HEAD_PRESSURE, true);
  for (size_t i = 0; i < bl_flow_field_rows(run->history, BL_FLOW_COURSE); i++)
    least = fmin(least, course_share(run, i));
  return least;
}

/* Sheltered faces and slots can put the pressure well below the 1D model's, which is the unsafe side. */
static void note_shelter(const BlFlowRun *run, BlFlowField *field) {
  double through_whole_throat =
      pow(run->firing->nozzle.discharge_coefficient, 1 / (1 - bl_burning_exponent(run->firing->burning)));
  double loss = 1 - least_pressure_share(run, field) / fmin(through_whole_throat, 1);
  if (run->motor->cross_flow && loss > notable)
    bl_alerts_add(bl_flow_field_alerts(field), BL_ALERT_NOTE, "flow-shelter", "propellant.erosive",
                  _("End faces and slots erode less here than in steady 1D, which lowers the pressure by up "
                    "to %.0f%%. Size the case for the higher pressure."),
                  100 * loss);
}

static double gain_over_1d(const BlFlowField *field, BlFlowFigure figure) {
  return bl_flow_field_figure(field, figure, false) / bl_flow_field_figure(field, figure, true) - 1;
}

static void note_nozzle(const BlFlowRun *run, BlFlowField *field) {
  double discharge = run->firing->nozzle.discharge_coefficient;
  double gain = gain_over_1d(field, run->mode == BL_FLOW_BURN ? BL_FLOW_IMPULSE : BL_FLOW_EFFICIENCY);
  if (discharge < 1 - notable && gain_over_1d(field, BL_FLOW_DISCHARGE) > notable)
    bl_alerts_add(bl_flow_field_alerts(field), BL_ALERT_WARNING, "flow-discharge",
                  "nozzle.discharge-coefficient",
                  _("The flow field ignores the motor's discharge coefficient of %.3g. If that was measured, "
                    "this pressure is too low."),
                  discharge);
  if (gain > notable)
    bl_alerts_add(bl_flow_field_alerts(field), BL_ALERT_WARNING, "flow-losses", "nozzle.efficiency",
                  _("The flow field ignores the motor's nozzle losses, and its own leave %.0f%% more "
                    "impulse. If the motor's were measured, trust those."),
                  100 * gain);
}

void flow_run_add_alerts(const BlFlowRun *run, BlFlowField *field) {
  add_shortcomings(run, bl_flow_field_alerts(field));
  if (bl_flow_field_outcome(field) != BL_FLOW_CONVERGED)
    return;
  note_shelter(run, field);
  note_nozzle(run, field);
}
