#include "combustion/heating.h"

/* 1 / sqrt(pi t) is the integral of sqrt(s) exp(-s t) / pi over ln s, taken here by the trapezoidal rule. The
 * first and last modes also stand for all the slower and faster ones. */
BlHeatingStep bl_heating_step(double step) {
  const double spacing = 1.5, slowest = 1e-3, ratio = exp(spacing / 2);
  BlHeatingStep result = {step};
  double root = sqrt(slowest);
  for (size_t i = 0; i < BL_HEATING_MODES; i++) {
    double rate = root * root, lost = -expm1(-rate * step);
    double tail = i == 0 || i + 1 == BL_HEATING_MODES ? ratio / (ratio - 1) : 1;
    result.kept[i] = 1 - lost;
    result.gained[i] = tail * spacing * root / M_PI * lost / rate;
    root *= ratio;
  }
  return result;
}

double bl_heating_advance(BlHeating *heating, const BlHeatingStep *step, const BlPropellant *propellant,
                          double flux) {
  double sum = 0;
  for (size_t i = 0; i < BL_HEATING_MODES; i++) {
    heating->modes[i] = heating->modes[i] * step->kept[i] + flux * step->gained[i];
    sum += heating->modes[i];
  }
  const BlThermal *thermal = &propellant->thermal;
  return propellant->temperature +
         sum / sqrt(thermal->conductivity * propellant->density * thermal->specific_heat);
}

static double conductivity(const BlFilm *film) {
  return film->viscosity * film->cp / film->prandtl;
}

double bl_impingement(const BlFilm *film, double thrust, double distance) {
  double reynolds = sqrt(4 * film->density * thrust / M_PI) / film->viscosity;
  return 0.141 * pow(reynolds, 0.775) * pow(film->prandtl, 0.42) * conductivity(film) / distance;
}

double bl_convection(const BlFilm *film, double speed, double diameter) {
  double nusselt = 0.023 * pow(film->density * speed * diameter / film->viscosity, 0.8) * cbrt(film->prandtl);
  return fmax(nusselt, 3.66) * conductivity(film) / diameter;
}
