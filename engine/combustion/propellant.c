#include "combustion/erosive.h"
#include "combustion/thermal-wave.h"
#include "core/table.h"
#include "motor/specs.h"

static BlGas read_gas(const BlPart *part, double efficiency) {
  double gamma = bl_part_number(part, "gamma"),
         constant = BL_GAS_CONSTANT / bl_part_number(part, "molar-mass");
  double temperature = bl_part_has(part, "c-star")
                           ? pow(bl_part_number(part, "c-star") / bl_gas(gamma, constant, 1).c_star, 2)
                           : bl_part_number(part, "flame-temperature");
  return bl_gas(gamma, constant, temperature * efficiency * efficiency);
}

static void read_gases(BlPropellant *propellant, const BlPart *part) {
  size_t count = propellant->gas_count = bl_part_count(part, "gas");
  propellant->gases = g_new(BlGas, count);
  propellant->gas_pressures = g_new(double, count);
  for (size_t i = 0; i < count; i++) {
    const BlPart *gas = bl_part_child(part, "gas", i);
    propellant->gases[i] = read_gas(gas, propellant->efficiency);
    /* A step becomes a steep ramp, so that an equilibrium always exists. */
    double least = i > 0 ? propellant->gas_pressures[i - 1] * 1.002 : 0;
    propellant->gas_pressures[i] = fmax(bl_part_number(gas, "pressure"), least);
  }
}

static double thermal_or(const BlPart *part, const char *name, double estimate) {
  double given = bl_part_child_number(part, "thermal", name);
  return isnan(given) ? estimate : given;
}

/* Ma's law was built on the properties of a reacting gas, which conducts far better than a frozen one. */
static double usual_prandtl(const BlPart *part, const BlGas *gas) {
  const BlPart *erosive = bl_part_child(part, "erosive", 0);
  return erosive && bl_part_chose(erosive, "law", "ma") ? 0.375 : bl_gas_prandtl(gas->gamma);
}

static BlThermal read_thermal(const BlPart *part, const BlGas *gas) {
  double viscosity = thermal_or(part, "gas-viscosity", bl_gas_viscosity(gas->constant, gas->temperature));
  double cp = thermal_or(part, "gas-specific-heat", bl_gas_cp(gas));
  double conductivity = thermal_or(part, "gas-conductivity", viscosity * cp / usual_prandtl(part, gas));
  return (BlThermal){.specific_heat = bl_part_child_number(part, "thermal", "specific-heat"),
                     .conductivity = bl_part_child_number(part, "thermal", "conductivity"),
                     .surface_temperature = bl_part_child_number(part, "thermal", "surface-temperature"),
                     .ignition_temperature = bl_part_child_number(part, "thermal", "ignition-temperature"),
                     .gas_viscosity = viscosity,
                     .gas_specific_heat = cp,
                     .gas_conductivity = conductivity,
                     .prandtl = viscosity * cp / conductivity};
}

static BlParticles read_particles(const BlPart *part) {
  if (!part)
    return (BlParticles){0};
  return (BlParticles){bl_part_number(part, "mass-fraction"), bl_part_number(part, "diameter"),
                       bl_part_number(part, "density")};
}

BlPropellant *bl_propellant_new(const BlPart *part, double temperature, BlError *error) {
  if (!bl_part_check(part, error))
    return NULL;
  BlPropellant *propellant = g_new0(BlPropellant, 1);
  propellant->density = bl_part_number(part, "density");
  propellant->efficiency = bl_part_number(part, "combustion-efficiency");
  propellant->temperature = isnan(temperature) ? bl_part_number(part, "reference-temperature") : temperature;
  propellant->temperature_sensitivity = bl_part_number(part, "temperature-sensitivity");
  propellant->particles = read_particles(bl_part_child(part, "particles", 0));
  propellant->law =
      bl_rate_law_read(part, propellant->temperature - bl_part_number(part, "reference-temperature"));
  read_gases(propellant, part);
  BlGas typical = bl_propellant_gas(propellant, BL_TYPICAL_PRESSURE);
  propellant->thermal = read_thermal(part, &typical);
  if (bl_erosive_read(propellant, bl_part_child(part, "erosive", 0), error) &&
      bl_thermal_wave_read(propellant, bl_part_child(part, "dynamic", 0), error))
    return propellant;
  bl_propellant_free(propellant);
  return NULL;
}

void bl_propellant_free(BlPropellant *propellant) {
  if (!propellant)
    return;
  bl_rate_law_clear(&propellant->law);
  g_free(propellant->gases);
  g_free(propellant->gas_pressures);
  g_free(propellant);
}

double bl_propellant_rate(const BlPropellant *propellant, double pressure, double *exponent) {
  return bl_rate_law_at(&propellant->law, pressure, exponent);
}

void bl_propellant_range(const BlPropellant *propellant, double *low, double *high) {
  *low = propellant->law.lowest_pressure;
  *high = propellant->law.highest_pressure;
}

BlGas bl_propellant_gas(const BlPropellant *propellant, double pressure) {
  double share = 0;
  const BlGas *gas =
      propellant->gases + bl_table_locate(propellant->gas_pressures, propellant->gas_count, pressure, &share);
  if (share == 0)
    return *gas;
  return bl_gas(gas[0].gamma + share * (gas[1].gamma - gas[0].gamma),
                gas[0].constant + share * (gas[1].constant - gas[0].constant),
                gas[0].temperature + share * (gas[1].temperature - gas[0].temperature));
}
