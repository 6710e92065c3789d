#include "firing/mass-budget.h"

#include "ballistics/nozzle.h"
#include "combustion/root.h"
#include "core/table.h"

enum { MOMENTS = 1500, WEBS = 400 };
/* The shares of the mass between which the web is followed. Before the first the grain is still lighting, and
 * after the second only slivers are left, whose web says nothing of the mass. */
static const double first_share = 0.005, last_share = 0.98;

typedef struct {
  double pressure, throat, ideal_thrust, thrust; /* means over the moment */
  double expelled, burnt;                        /* by its end */
} Moment;

typedef struct {
  const BlMotor *motor;
  const BlBurnback *burnback;
  BlPropellant *propellant;
  BlNozzle nozzle;
  double start, step, mass;
  Moment moments[MOMENTS];
  double webs[WEBS + 1], burnt[WEBS + 1], volumes[WEBS + 1];
} Budget;

static double jet_thrust(const Budget *budget, double pressure) {
  const BlPropellant *propellant = budget->propellant;
  BlProducts products = {bl_propellant_gas(propellant, pressure), propellant->efficiency,
                         propellant->particles.mass_fraction, propellant, &propellant->particles};
  return bl_nozzle_jet(&budget->nozzle, &products, pressure).thrust;
}

typedef struct {
  const Budget *budget;
  double thrust;
} Wanted;

static double thrust_lacking(double pressure, void *data) {
  const Wanted *wanted = data;
  return wanted->thrust - jet_thrust(wanted->budget, pressure);
}

static void pressures_from_thrust(Budget *budget) {
  for (Moment *moment = budget->moments; moment < budget->moments + MOMENTS; moment++) {
    budget->nozzle.throat = moment->throat;
    double ambient = budget->nozzle.ambient;
    double high = 3 * ambient + 4 * fmax(moment->thrust, 0) /
                                    (bl_nozzle_flow_area(&budget->nozzle) * budget->nozzle.efficiency);
    moment->pressure =
        bl_falling_root(thrust_lacking, &(Wanted){budget, moment->thrust}, ambient, high, 1e-6 * high);
  }
}

/* H.6, scaled to end at the measured diameter. Returns the integral of the law over time. */
static double wear_throat(Budget *budget, double first, double last) {
  double total = 0;
  for (Moment *moment = budget->moments; moment < budget->moments + MOMENTS; moment++) {
    double pressure = moment->pressure > 2 * budget->nozzle.ambient ? moment->pressure : 0;
    double wear = pow(pressure / BL_TYPICAL_PRESSURE, BL_EROSION_EXPONENT) * budget->step;
    moment->throat = total + wear / 2;
    total += wear;
  }
  for (Moment *moment = budget->moments; moment < budget->moments + MOMENTS; moment++)
    moment->throat = first + (total > 0 ? (last - first) * moment->throat / total : 0);
  return total;
}

/* Returns H.3: the mass that the trace would expel with the motor's own c*, over the mass loaded. */
static double expel(Budget *budget) {
  double mass = 0;
  for (Moment *moment = budget->moments; moment < budget->moments + MOMENTS; moment++) {
    BlGas gas = bl_propellant_gas(budget->propellant, moment->pressure);
    budget->nozzle.throat = moment->throat;
    mass += bl_nozzle_flow(&budget->nozzle, &gas, moment->pressure) * budget->step;
    moment->expelled = mass;
    moment->ideal_thrust = jet_thrust(budget, moment->pressure);
  }
  return mass / budget->mass;
}

static void tabulate_grain(Budget *budget) {
  budget->mass = bl_burnback_totals(budget->burnback, budget->motor, 0).mass.mass;
  for (int i = 0; i <= WEBS; i++) {
    budget->webs[i] = bl_burnback_web(budget->burnback) * i / WEBS;
    BlBurnbackTotals totals = bl_burnback_totals(budget->burnback, budget->motor, budget->webs[i]);
    budget->burnt[i] =
        fmax(budget->mass - totals.mass.mass, i ? budget->burnt[i - 1] + 1e-12 * budget->mass : 0);
    budget->volumes[i] = totals.free_volume + bl_nozzle_volume(&budget->nozzle);
  }
}

/* What has burnt has either left or is still in the chamber; the appendix leaves the second part out. */
static void burn(Budget *budget, double efficiency) {
  double burnt = 0;
  for (Moment *moment = budget->moments; moment < budget->moments + MOMENTS; moment++) {
    BlGas gas = bl_propellant_gas(budget->propellant, moment->pressure);
    double density = (moment->pressure - budget->nozzle.ambient) /
                     (gas.constant * gas.temperature * efficiency * efficiency);
    double held = density * bl_table_at(budget->burnt, budget->volumes, WEBS + 1, burnt);
    moment->burnt = burnt = fmax(burnt, moment->expelled / efficiency + held);
  }
}

/* In moments from the start. */
static double place_of_web(const Budget *budget, double web) {
  double mass = bl_table_at(budget->webs, budget->burnt, WEBS + 1, web);
  size_t i = 0;
  while (i + 1 < MOMENTS && budget->moments[i].burnt < mass)
    i++;
  double before = i ? budget->moments[i - 1].burnt : 0, gained = budget->moments[i].burnt - before;
  return (double)i + (gained > 0 ? CLAMP((mass - before) / gained, 0, 1) : 1);
}

/* H.1 solved for the hump, as the web burnt over the web that the law would burn; and H.5. */
static void read_step(const Budget *budget, double from_web, double to_web, BlMassBudget *out, int step) {
  double from = place_of_web(budget, from_web), to = fmax(place_of_web(budget, to_web), from + 1e-6);
  double lawful = 0, pressure = 0, throat = 0, thrust = 0, ideal = 0;
  for (size_t i = MIN((size_t)from, MOMENTS - 1); (double)i < to && i < MOMENTS; i++) {
    const Moment *moment = &budget->moments[i];
    double share = fmax(fmin(to, (double)i + 1) - fmax(from, (double)i), 1e-6) / (to - from);
    lawful += share * bl_propellant_rate(budget->propellant, moment->pressure, NULL);
    pressure += share * moment->pressure;
    throat += share * moment->throat;
    thrust += share * moment->thrust;
    ideal += share * moment->ideal_thrust;
  }
  double rate = (to_web - from_web) / ((to - from) * budget->step);
  double values[BL_RECONSTRUCTED_COUNT] = {budget->start + budget->step * (from + to) / 2,
                                           (from_web + to_web) / 2,
                                           pressure,
                                           rate,
                                           rate / lawful,
                                           throat,
                                           thrust / ideal};
  for (int column = 0; column < BL_RECONSTRUCTED_COUNT; column++)
    out->columns[column][step] = values[column];
}

static void read_steps(const Budget *budget, BlMassBudget *out) {
  double first = bl_table_at(budget->burnt, budget->webs, WEBS + 1, first_share * budget->mass);
  double last = bl_table_at(budget->burnt, budget->webs, WEBS + 1, last_share * budget->mass);
  double width = (last - first) / BL_RECONSTRUCTION_STEPS, thrust = 0, ideal = 0;
  for (int step = 0; step < BL_RECONSTRUCTION_STEPS; step++)
    read_step(budget, first + step * width, first + (step + 1) * width, out, step);
  for (const Moment *moment = budget->moments; moment < budget->moments + MOMENTS; moment++) {
    thrust += moment->thrust;
    ideal += moment->ideal_thrust;
  }
  out->nozzle_efficiency = thrust / ideal;
}

static void sample(Budget *budget, const BlCurve *pressure, const BlCurve *thrust) {
  for (int i = 0; i < MOMENTS; i++) {
    double from = budget->start + i * budget->step, to = from + budget->step;
    budget->moments[i] =
        (Moment){pressure ? fmax(bl_curve_mean(pressure, from, to), budget->nozzle.ambient) : 0,
                 budget->nozzle.throat, .thrust = thrust ? bl_curve_mean(thrust, from, to) : NAN};
  }
}

bool bl_mass_budget(const BlResults *results, const BlCurve *pressure, const BlCurve *thrust, BlSpan span,
                    double last_throat, BlMassBudget *out) {
  g_autofree Budget *budget = g_new0(Budget, 1);
  budget->motor = bl_results_motor(results);
  budget->burnback = bl_results_burnback(results);
  budget->propellant =
      bl_propellant_new(bl_part_child(budget->motor, "propellant", 0),
                        bl_part_child_number(budget->motor, "conditions", "temperature"), NULL);
  budget->nozzle = bl_nozzle_read(budget->motor, bl_burnback_assembly(budget->burnback));
  budget->nozzle.sealed = false;
  budget->start = span.from;
  budget->step = (span.to - span.from) / MOMENTS;
  double first_throat = budget->nozzle.throat;
  tabulate_grain(budget);
  sample(budget, pressure, thrust);
  /* From thrust alone, the pressure and the throat depend on each other. */
  for (int pass = 0; pass < (pressure ? 1 : 3); pass++) {
    if (!pressure)
      pressures_from_thrust(budget);
    out->erosion_time = wear_throat(budget, first_throat, last_throat);
  }
  out->efficiency = expel(budget);
  if (out->efficiency > 0) {
    burn(budget, out->efficiency);
    read_steps(budget, out);
  }
  bl_propellant_free(budget->propellant);
  return out->efficiency > 0;
}
