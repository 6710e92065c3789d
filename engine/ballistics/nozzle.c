#include "ballistics/nozzle.h"

#include "core/table.h"

#include <glib.h>

static BlWear read_wear(const BlPart *part) {
  if (!part)
    return (BlWear){BL_WEAR_NONE};
  BlWear wear = {.law = (BlWearLaw)bl_part_number(part, "law"),
                 .erosion_rate = bl_part_number(part, "erosion-rate"),
                 .slag_rate = bl_part_number(part, "slag-rate"),
                 .pressure = bl_part_number(part, "at"),
                 .exponent = bl_part_number(part, "exponent"),
                 .ablation = bl_part_number(part, "ablation"),
                 .wall_temperature = bl_part_number(part, "wall-temperature"),
                 .hold_expansion = bl_part_number(part, "hold-expansion") != 0};
  wear.table = bl_part_table(part, "table", &wear.rows);
  return wear;
}

static double inlet_diameter(const BlPart *part, const BlAssembly *assembly) {
  size_t count = 0;
  const BlProfilePoint *wall = bl_assembly_chamber(assembly, &count);
  if (bl_part_has(part, "inlet-diameter"))
    return bl_part_number(part, "inlet-diameter");
  return fmax(2 * wall[count - 1].radius, bl_part_number(part, "throat-diameter"));
}

BlNozzle bl_nozzle_read(const BlMotor *motor, const BlAssembly *assembly) {
  const BlPart *part = bl_part_child(motor, "nozzle", 0);
  BlNozzle nozzle = {
      .first_throat = bl_part_number(part, "throat-diameter"),
      .exit_diameter = bl_part_number(part, "exit-diameter"),
      .inlet_diameter = inlet_diameter(part, assembly),
      .convergent_length = bl_part_number(part, "convergent-length"),
      .half_angle = bl_part_number(part, "divergence-half-angle"),
      .throat_length = bl_part_number(part, "throat-length"),
      .efficiency = bl_part_number(part, "efficiency"),
      .friction_factor = bl_part_number(part, "friction-factor"),
      .discharge_coefficient = bl_part_number(part, "discharge-coefficient"),
      .separation_ratio = bl_part_number(part, "separation") * bl_part_number(part, "separation-ratio"),
      .seal_pressure = bl_part_number(part, "seal-pressure"),
      .ambient = bl_part_child_number(motor, "conditions", "ambient-pressure"),
      .wear = read_wear(bl_part_child(part, "wear", 0)),
  };
  if (isnan(nozzle.convergent_length))
    nozzle.convergent_length = (nozzle.inlet_diameter - nozzle.first_throat) / 2;
  nozzle.throat = nozzle.first_throat;
  if (nozzle.wear.law == BL_WEAR_TABLE)
    nozzle.throat += bl_pairs_at(nozzle.wear.table, nozzle.wear.rows, 0);
  nozzle.sealed = nozzle.seal_pressure > 0;
  return nozzle;
}

double bl_nozzle_flow_area(const BlNozzle *nozzle) {
  return nozzle->discharge_coefficient * bl_circle_area(nozzle->throat);
}

double bl_nozzle_volume(const BlNozzle *nozzle) {
  double inlet = nozzle->inlet_diameter, throat = nozzle->first_throat;
  double cone = M_PI / 12 * nozzle->convergent_length * (inlet * inlet + inlet * throat + throat * throat);
  return fmax(cone, bl_circle_area(throat) * throat / 10);
}

/* An unchoked jet leaves at the throat: a cone this steep recovers no pressure. */
double bl_nozzle_flow(const BlNozzle *nozzle, const BlGas *gas, double pressure) {
  if (nozzle->sealed || pressure <= nozzle->ambient)
    return 0;
  double choked = pressure * bl_nozzle_flow_area(nozzle) / gas->c_star, ratio = nozzle->ambient / pressure;
  return ratio <= gas->critical_ratio ? choked : choked * bl_gas_flux_share(gas, ratio);
}

/* Where the jet leaves the nozzle, as thrust coefficients and a share of the total pressure. */
typedef struct {
  double momentum, pressure_term, ratio;
} Exit;

static Exit exit_at(const BlGas *gas, double ratio, double area_ratio, double ambient_ratio) {
  return (Exit){bl_gas_speed(gas, ratio) / gas->c_star, (ratio - ambient_ratio) * area_ratio, ratio};
}

static Exit choked_exit(const BlNozzle *nozzle, const BlGas *gas, double ambient_ratio) {
  double exit_area = bl_circle_area(nozzle->exit_diameter);
  double area_ratio = fmax(exit_area / bl_nozzle_flow_area(nozzle), 1), expansion = area_ratio;
  if (nozzle->wear.hold_expansion)
    expansion = exit_area / (nozzle->discharge_coefficient * bl_circle_area(nozzle->first_throat));
  double ratio = bl_isentropic_pressure(gas->gamma, bl_isentropic_mach(gas->gamma, 1 / expansion, true));
  double separating = nozzle->separation_ratio * ambient_ratio; /* Summerfield's criterion */
  if (ratio >= separating)
    return exit_at(gas, ratio, area_ratio, ambient_ratio);
  Exit cone = exit_at(gas, separating, 1 / bl_gas_flux_share(gas, separating), ambient_ratio);
  Exit throat = exit_at(gas, gas->critical_ratio, 1, ambient_ratio);
  return cone.momentum + cone.pressure_term > throat.momentum + throat.pressure_term ? cone : throat;
}

double bl_nozzle_cone_length(const BlNozzle *nozzle) {
  double angle = nozzle->half_angle > 0 ? nozzle->half_angle : M_PI / 12;
  return fmax(nozzle->exit_diameter - nozzle->throat, 0) / (2 * tan(angle));
}

/* Under a constant du/dx, particles move at a constant share K of the gas's speed, with K = 1 - St K^2. The
 * momentum balance then gives sqrt(1 - fraction (1 - K)) of the equilibrium thrust. Drag follows Schiller and
 * Naumann, at the throat's density. */
static double two_phase_factor(const BlNozzle *nozzle, const BlProducts *products, double pressure,
                               double speed) {
  const BlParticles *particles = products->particles;
  if (products->particle_fraction <= 0)
    return 1;
  const BlGas *gas = &products->gas;
  double viscosity = products->main->thermal.gas_viscosity, share = 1;
  double stokes = particles->density * particles->diameter * particles->diameter / (18 * viscosity) * speed /
                  (bl_nozzle_cone_length(nozzle) + nozzle->throat);
  double full_reynolds = pressure / gas->c_star * particles->diameter / viscosity;
  for (int i = 0; i < 8; i++)
    share = 2 / (1 + sqrt(1 + 4 * stokes / (1 + 0.15 * pow(full_reynolds * (1 - share), 0.687))));
  return sqrt(1 - products->particle_fraction * (1 - share));
}

/* The fit that openMotor uses, with its step. */
static double throat_factor(const BlNozzle *nozzle) {
  if (isnan(nozzle->throat_length))
    return 1;
  double aspect = nozzle->throat_length / nozzle->throat;
  return aspect > 0.45 ? 0.95 : 0.99 - 0.0333 * aspect;
}

BlJet bl_nozzle_jet(const BlNozzle *nozzle, const BlProducts *products, double pressure) {
  const BlGas *gas = &products->gas;
  double flow = bl_nozzle_flow(nozzle, gas, pressure);
  if (flow <= 0)
    return (BlJet){.exit_pressure = nozzle->ambient};
  /* An unchoked jet has the losses of a jet that is just choked, in proportion. */
  double ambient_ratio = nozzle->ambient / pressure, choked_ratio = fmin(ambient_ratio, gas->critical_ratio);
  double ideal_speed = bl_gas_speed(gas, ambient_ratio), ideal = flow * ideal_speed;
  double slowing = ambient_ratio > choked_ratio ? ideal_speed / bl_gas_speed(gas, choked_ratio) : 1;
  double scale = flow * gas->c_star * slowing;
  Exit exit = choked_exit(nozzle, gas, choked_ratio);
  BlJet jet = {.exit_pressure = slowing < 1 ? nozzle->ambient : exit.ratio * pressure,
               .exit_speed = exit.momentum * gas->c_star * slowing};
  double axial = exit.momentum * (1 + cos(nozzle->half_angle)) / 2;
  double lagging = axial * two_phase_factor(nozzle, products, pressure, jet.exit_speed) + exit.pressure_term;
  double rubbed = lagging - (1 - nozzle->friction_factor) * fmax(lagging - 1, 0);
  jet.before[BL_LOSS_COMBUSTION] = ideal / products->efficiency;
  jet.before[BL_LOSS_EXPANSION] = ideal;
  jet.before[BL_LOSS_DIVERGENCE] = scale * fmax(exit.momentum + exit.pressure_term, 0);
  jet.before[BL_LOSS_TWO_PHASE] = scale * fmax(axial + exit.pressure_term, 0);
  jet.before[BL_LOSS_FRICTION] = scale * fmax(lagging, 0);
  jet.before[BL_LOSS_THROAT] = scale * fmax(rubbed, 0);
  jet.before[BL_LOSS_EFFICIENCY] = jet.before[BL_LOSS_THROAT] * throat_factor(nozzle);
  jet.thrust = jet.before[BL_LOSS_EFFICIENCY] * nozzle->efficiency;
  return jet;
}

/* Bartz's coefficient at a throat whose wall has a radius of curvature of one diameter, in Cavallini H.6. */
static double bartz_rate(const BlNozzle *nozzle, const BlProducts *products, double pressure) {
  const BlGas *gas = &products->gas;
  const BlThermal *thermal = &products->main->thermal;
  double heating = (gas->gamma + 1) / 2, wall = nozzle->wear.wall_temperature;
  double film = pow(0.5 * wall / gas->temperature * heating + 0.5, -0.68) * pow(heating, -0.12);
  double transfer = 0.026 * pow(thermal->gas_viscosity / nozzle->throat, 0.2) * thermal->gas_specific_heat *
                    pow(thermal->prandtl, -0.6) * pow(pressure / gas->c_star, 0.8) * film;
  double recovery = gas->temperature * (1 + cbrt(thermal->prandtl) * (heating - 1)) / heating;
  return nozzle->wear.ablation * transfer * fmax(recovery - wall, 0);
}

double bl_nozzle_wear_rate(const BlNozzle *nozzle, const BlProducts *products, double pressure, double time,
                           double step) {
  const BlWear *wear = &nozzle->wear;
  if (wear->law == BL_WEAR_TABLE)
    return (nozzle->first_throat + bl_pairs_at(wear->table, wear->rows, time + step) - nozzle->throat) / step;
  /* The laws describe a choked throat; the slag law would run away as pressure falls to nothing. */
  double choking = fmax(nozzle->ambient, 1e5) / products->gas.critical_ratio;
  if (wear->law == BL_WEAR_NONE || nozzle->sealed || pressure < choking)
    return 0;
  if (wear->law == BL_WEAR_BARTZ)
    return bartz_rate(nozzle, products, pressure);
  double ratio = pressure / wear->pressure;
  return 2 * (wear->erosion_rate * pow(ratio, wear->exponent) - wear->slag_rate / ratio);
}
