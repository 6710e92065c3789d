#include "combustion/thermal-wave.h"

#include "combustion/root.h"
#include "core/i18n.h"

/* Lengths are in kappa / r_typical and rates in r_typical. The nodes reach 270 such lengths deep. */
static const double first_spacing = 0.04, spacing_growth = 1.22;
/* The model has no extinction: the rate stays within this factor of the steady one, as its logarithm. */
static const double widest_swing = 3;

bool bl_thermal_wave_read(BlPropellant *propellant, const BlPart *part, BlError *error) {
  if (!part)
    return true;
  double k = propellant->temperature_sensitivity *
             (propellant->thermal.surface_temperature - propellant->temperature);
  double least = k > 1 ? (k - 1) * (k - 1) / (k + 1) : 0, given = bl_part_number(part, "surface-sensitivity");
  propellant->surface_sensitivity = isnan(given) ? fmax(0.15, 2 * least) : given;
  if (propellant->surface_sensitivity <= least)
    return bl_part_fail(part, "surface-sensitivity", error,
                        _("with this temperature sensitivity the propellant cannot burn steadily unless this "
                          "is above %s"),
                        bl_value_metric(least, BL_QUANTITY_NONE).text);
  return true;
}

double bl_thermal_wave_time(const BlPropellant *propellant, double rate) {
  const BlThermal *thermal = &propellant->thermal;
  return thermal->conductivity / (propellant->density * thermal->specific_heat * rate * rate);
}

typedef struct {
  const BlThermalWave *wave;
  const BlPropellant *propellant;
  double steady_rate, per_step; /* scaled */
  /* Each node's new warmth is gain times that of the node before it, plus rest. */
  double surface, gain[BL_WAVE_NODES], rest[BL_WAVE_NODES];
} Step;

static double surface_warmth(const BlPropellant *propellant, double rate) {
  double typical = propellant->thermal.surface_temperature - propellant->temperature;
  return fmax(typical + propellant->surface_sensitivity / propellant->temperature_sensitivity * log(rate),
              typical / 5);
}

/* Finite volumes, eliminated from the cold end. Returns the heat that the layer gains in unit time, which is
 * exactly zero in steady burning on any grid. */
static double stored_heat(Step *step, double rate) {
  const double *old = step->wave->warmth;
  double spacing = first_spacing * pow(spacing_growth, BL_WAVE_NODES - 2);
  double loss = 0, supply = 0, deeper_width = 0; /* the flow of heat inward is loss * warmth - supply */
  for (size_t i = BL_WAVE_NODES - 1; i > 0; i--) {
    double conductance = MAX(1 / spacing, rate / 2), in = conductance - rate / 2,
           out = conductance + rate / 2;
    double capacity = (spacing + deeper_width) / 2 * step->per_step, share = 1 / (capacity + loss + out);
    step->gain[i] = in * share;
    step->rest[i] = (capacity * old[i] + supply) * share;
    loss = in - out * step->gain[i];
    supply = out * step->rest[i];
    deeper_width = spacing;
    spacing *= 1 / spacing_growth;
  }
  step->surface = surface_warmth(step->propellant, rate);
  return loss * step->surface - supply + first_spacing / 2 * step->per_step * (step->surface - old[0]);
}

/* Ta - Ti = -(stored heat) / r (Cavallini 2.40). */
static double rate_residual(double log_factor, void *data) {
  Step *step = data;
  double rate = step->steady_rate * exp(log_factor);
  return -step->propellant->temperature_sensitivity * stored_heat(step, rate) / rate - log_factor;
}

static void settle(BlThermalWave *wave, Step *step, double log_factor) {
  wave->factor = exp(log_factor);
  stored_heat(step, step->steady_rate * wave->factor);
  wave->warmth[0] = step->surface;
  for (size_t i = 1; i < BL_WAVE_NODES; i++)
    wave->warmth[i] = step->gain[i] * wave->warmth[i - 1] + step->rest[i];
}

static double typical_rate(const BlPropellant *propellant) {
  return bl_propellant_rate(propellant, BL_TYPICAL_PRESSURE, NULL);
}

void bl_thermal_wave_start(BlThermalWave *wave, const BlPropellant *propellant, double steady_rate) {
  *wave = (BlThermalWave){0};
  Step step = {wave, propellant, steady_rate / typical_rate(propellant), 1e-12};
  settle(wave, &step, 0);
}

void bl_thermal_wave_advance(BlThermalWave *wave, const BlPropellant *propellant, double steady_rate,
                             double step) {
  double typical = typical_rate(propellant), root = log(wave->factor);
  Step trial = {wave, propellant, steady_rate / typical, bl_thermal_wave_time(propellant, typical) / step};
  /* The bracket creeps from the last answer, so that the nearest root is the one found. */
  for (int i = 0; i < 60; i++) {
    double low = fmax(root - 0.1, -widest_swing), high = fmin(root + 0.1, widest_swing);
    root = bl_falling_root(rate_residual, &trial, low, high, 1e-6);
    if ((root > low && root < high) || fabs(root) == widest_swing)
      break;
  }
  settle(wave, &trial, root);
}
