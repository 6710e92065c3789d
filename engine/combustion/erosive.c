#include "combustion/erosive.h"

#include "core/i18n.h"

bool bl_erosive_read(BlPropellant *propellant, const BlPart *part, BlError *error) {
  if (!part)
    return true;
  const BlThermal *thermal = &propellant->thermal;
  double flame = bl_propellant_gas(propellant, BL_TYPICAL_PRESSURE).temperature;
  double surface = thermal->surface_temperature;
  BlErosive *erosive = &propellant->erosive;
  *erosive = (BlErosive){
      .law = BL_EROSIVE_LENOIR + (int)bl_part_number(part, "law"),
      .length = (BlErosiveLength)bl_part_number(part, "length"),
      .alpha = bl_part_number(part, "alpha"),
      .beta = bl_part_number(part, "beta"),
      .threshold = pow(bl_part_number(part, "threshold"), 0.8),
      .roughness = bl_part_number(part, "roughness"),
      .rate_per_transfer = (flame - surface) / (propellant->density * thermal->specific_heat *
                                                (surface - propellant->temperature)),
      .hot_wall_factor = pow(flame / surface, 0.45),
  };
  bool estimated = erosive->law == BL_EROSIVE_LENOIR && isnan(erosive->alpha);
  if (estimated) /* Cavallini 2.32 */
    erosive->alpha = 0.0288 * thermal->gas_specific_heat * pow(thermal->gas_viscosity, 0.2) *
                     pow(thermal->prandtl, -2.0 / 3) * erosive->rate_per_transfer;
  if ((estimated || erosive->law == BL_EROSIVE_MA) && flame <= surface)
    return bl_part_fail(part, NULL, error,
                        _("the flame must be hotter than the burning surface, which is at %s"),
                        bl_value_metric(surface, BL_QUANTITY_TEMPERATURE).text);
  return true;
}

static double lenoir_length(const BlErosive *erosive, const BlCrossFlow *flow) {
  if (erosive->length != BL_LENGTH_BEDDINI)
    return erosive->length == BL_LENGTH_DISTANCE ? flow->distance : flow->diameter;
  double inches = flow->diameter / 0.0254; /* Cavallini 2.35 */
  return 0.0254 * (0.90 + 0.189 * inches * (1 + 0.043 * inches * (1 + 0.023 * inches)));
}

/* e = alpha G^0.8 L^-0.2 exp(-beta rho (base + e) / G). The residual is concave, so Newton's method is safe.
 */
static double lenoir_robillard(const BlPropellant *propellant, double base, const BlCrossFlow *flow,
                               double guess) {
  const BlErosive *erosive = &propellant->erosive;
  double blowing = erosive->beta * propellant->density / flow->mass_flux;
  if (blowing * base > 30)
    return 0;
  double power = -0.2 * log(flow->mass_flux * lenoir_length(erosive, flow)), extra = guess;
  for (int i = 0; i < 100; i++) {
    double driven = erosive->alpha * flow->mass_flux * exp(power - blowing * (base + extra));
    double step = (driven - extra) / (1 + blowing * driven);
    extra += step;
    if (fabs(step) * blowing < 2e-3)
      break;
  }
  return extra;
}

static double mukunda_paul(const BlPropellant *propellant, double base, const BlCrossFlow *flow) {
  double injection = propellant->density * base;
  double reynolds = injection * flow->diameter / propellant->thermal.gas_viscosity;
  double scaled = flow->mass_flux / injection / sqrt(sqrt(sqrt(reynolds / 1000)));
  return base * 0.023 * fmax(pow(scaled, 0.8) - propellant->erosive.threshold, 0);
}

double bl_darcy_friction(double reynolds, double relative_roughness) {
  double root = -1.8 * log10(pow(fmin(relative_roughness, 0.1) / 3.7, 1.11) + 6.9 / fmax(reynolds, 2300));
  return fmax(1 / (root * root), 64 / fmax(reynolds, 1));
}

/* Gnielinski's correlation, and the laminar value below it. */
static double nusselt(double reynolds, double prandtl, double relative_roughness) {
  double eighth = bl_darcy_friction(reynolds, relative_roughness) / 8;
  double damping = 1 + 12.7 * sqrt(eighth) * (cbrt(prandtl * prandtl) - 1);
  return fmax(eighth * (reynolds - 1000) * prandtl / fmax(damping, 0.1), 3.66);
}

/* e = K h0 B / (exp(B) - 1) with B = rho (base + e) cp / h0; again the residual is concave. */
static double ma(const BlPropellant *propellant, double base, const BlCrossFlow *flow, double guess) {
  const BlThermal *thermal = &propellant->thermal;
  const BlErosive *erosive = &propellant->erosive;
  double reynolds = flow->mass_flux * flow->diameter / thermal->gas_viscosity;
  double transfer = nusselt(reynolds, thermal->prandtl, erosive->roughness / flow->diameter) *
                    thermal->gas_conductivity / flow->diameter * erosive->hot_wall_factor;
  double blowing = propellant->density * thermal->gas_specific_heat / transfer;
  if (blowing * base > 30)
    return 0;
  double unblown = erosive->rate_per_transfer * transfer, extra = fmin(guess, 30 / blowing);
  for (int i = 0; i < 100; i++) {
    double b = blowing * (base + extra), grown = expm1(b), share = b / grown;
    double slope = (1 - share - b) / grown;
    double step = (unblown * share - extra) / (1 - unblown * slope * blowing);
    extra += step;
    if (fabs(step) * blowing < 2e-3)
      break;
  }
  return extra;
}

double bl_erosive_rate(const BlPropellant *propellant, double base, const BlCrossFlow *flow, double guess) {
  if (flow->mass_flux < 1e-6)
    return 0;
  switch (propellant->erosive.law) {
  case BL_EROSIVE_LENOIR:
    return lenoir_robillard(propellant, base, flow, guess);
  case BL_EROSIVE_MUKUNDA:
    return mukunda_paul(propellant, base, flow);
  case BL_EROSIVE_MA:
    return ma(propellant, base, flow, guess);
  default:
    return 0;
  }
}
