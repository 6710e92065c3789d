/* The tables of a run's outputs. */
#include <burnline/results.h>

#include "core/i18n.h"

static const BlOutput channels[BL_CHANNEL_COUNT] = {
    [BL_CHANNEL_TIME] = {"time_s", BL_QUANTITY_TIME, N_("Time"),
                         N_("From ignition, or from when the igniter fires.")},
    [BL_CHANNEL_HEAD_PRESSURE] = {"head_pressure_pa", BL_QUANTITY_PRESSURE, N_("Head-end pressure"),
                                  N_("Absolute, at the closed end.")},
    [BL_CHANNEL_NOZZLE_PRESSURE] = {"nozzle_pressure_pa", BL_QUANTITY_PRESSURE, N_("Nozzle pressure"),
                                    N_("Absolute total pressure at the nozzle's inlet.")},
    [BL_CHANNEL_THRUST] = {"thrust_n", BL_QUANTITY_FORCE, N_("Thrust"), N_("After every loss.")},
    [BL_CHANNEL_MASS_FLOW] = {"mass_flow_kg_s", BL_QUANTITY_MASS_FLOW, N_("Mass flow"),
                              N_("Through the throat.")},
    [BL_CHANNEL_BURN_AREA] = {"burn_area_m2", BL_QUANTITY_AREA, N_("Burn area"),
                              N_("Of the surface that is alight.")},
    [BL_CHANNEL_KN] = {"kn", BL_QUANTITY_NONE, N_("Kn"), N_("Burn area over throat area.")},
    [BL_CHANNEL_BURN_RATE] = {"burn_rate_m_s", BL_QUANTITY_BURN_RATE, N_("Burn rate"),
                              N_("The mean over the burning surface.")},
    [BL_CHANNEL_WEB] = {"web_m", BL_QUANTITY_LENGTH, N_("Web burnt"),
                        N_("The integral of the mean burn rate.")},
    [BL_CHANNEL_PORT_MACH] = {"port_mach", BL_QUANTITY_NONE, N_("Port Mach number"),
                              N_("The highest along the port.")},
    [BL_CHANNEL_MASS_FLUX] = {"mass_flux_kg_m2_s", BL_QUANTITY_MASS_FLUX, N_("Mass flux"),
                              N_("The highest along the port.")},
    [BL_CHANNEL_PROPELLANT_MASS] = {"propellant_mass_kg", BL_QUANTITY_MASS, N_("Propellant mass"),
                                    N_("Not yet burnt.")},
    [BL_CHANNEL_CENTRE_OF_GRAVITY] = {"centre_of_gravity_m", BL_QUANTITY_LENGTH, N_("Centre of gravity"),
                                      N_("Of the propellant, from the chamber's head.")},
    [BL_CHANNEL_IMPULSE] = {"impulse_n_s", BL_QUANTITY_IMPULSE, N_("Impulse"), N_("Delivered so far.")},
    [BL_CHANNEL_GAS_GENERATION] = {"gas_generation_kg_s", BL_QUANTITY_MASS_FLOW, N_("Gas generation"),
                                   N_("By the burning grain.")},
    [BL_CHANNEL_IGNITER_FLOW] = {"igniter_flow_kg_s", BL_QUANTITY_MASS_FLOW, N_("Igniter flow"),
                                 N_("Gas from the igniter.")},
    [BL_CHANNEL_EXPELLED_MASS] = {"expelled_mass_kg", BL_QUANTITY_MASS, N_("Expelled mass"),
                                  N_("Through the throat so far.")},
    [BL_CHANNEL_GAS_MASS] = {"gas_mass_kg", BL_QUANTITY_MASS, N_("Gas in the chamber"),
                             N_("Zero in the steady 0D model, which stores none.")},
    [BL_CHANNEL_PROPELLANT_VOLUME] = {"propellant_volume_m3", BL_QUANTITY_VOLUME, N_("Propellant volume"),
                                      N_("Not yet burnt.")},
    [BL_CHANNEL_FREE_VOLUME] = {"free_volume_m3", BL_QUANTITY_VOLUME, N_("Free volume"),
                                N_("Of the gas, with the nozzle's convergent.")},
    [BL_CHANNEL_BURNING_PERIMETER] = {"burning_perimeter_m", BL_QUANTITY_LENGTH, N_("Burning perimeter"),
                                      N_("The mean along the burning part of the port.")},
    [BL_CHANNEL_PORT_AREA] = {"port_area_m2", BL_QUANTITY_AREA, N_("Port area"),
                              N_("The mean along the chamber.")},
    [BL_CHANNEL_EQUILIBRIUM_PRESSURE] =
        {"equilibrium_pressure_pa", BL_QUANTITY_PRESSURE, N_("Equilibrium pressure"),
         N_("What steady 0D would give for this burn area and throat, at the present burn exponent.")},
    [BL_CHANNEL_TEMPERATURE] = {"temperature_k", BL_QUANTITY_TEMPERATURE, N_("Chamber temperature"),
                                N_("Total temperature at the nozzle's inlet.")},
    [BL_CHANNEL_GAS_DENSITY] = {"gas_density_kg_m3", BL_QUANTITY_DENSITY, N_("Gas density"),
                                N_("At rest, at the nozzle's inlet.")},
    [BL_CHANNEL_C_STAR] = {"c_star_m_s", BL_QUANTITY_SPEED, N_("Characteristic velocity"),
                           N_("c* of the gas, with the combustion efficiency.")},
    [BL_CHANNEL_THRUST_COEFFICIENT] = {"thrust_coefficient", BL_QUANTITY_NONE, N_("Thrust coefficient"),
                                       N_("Thrust over nozzle pressure and throat area.")},
    [BL_CHANNEL_EXIT_PRESSURE] = {"exit_pressure_pa", BL_QUANTITY_PRESSURE, N_("Exit pressure"),
                                  N_("Where the jet leaves the nozzle's wall.")},
    [BL_CHANNEL_EXIT_VELOCITY] = {"exit_velocity_m_s", BL_QUANTITY_SPEED, N_("Exit velocity"),
                                  N_("Where the jet leaves the nozzle's wall, before losses.")},
    [BL_CHANNEL_THROAT_DIAMETER] = {"throat_diameter_m", BL_QUANTITY_LENGTH, N_("Throat diameter"),
                                    N_("With erosion and slag.")},
    [BL_CHANNEL_AXIAL_INERTIA] = {"axial_inertia_kg_m2", BL_QUANTITY_INERTIA, N_("Axial inertia"),
                                  N_("Of the propellant, about its centre of gravity.")},
    [BL_CHANNEL_TRANSVERSE_INERTIA] = {"transverse_inertia_kg_m2", BL_QUANTITY_INERTIA,
                                       N_("Transverse inertia"),
                                       N_("Of the propellant, about its centre of gravity.")},
};

static const BlOutput profiles[BL_PROFILE_COUNT] = {
    [BL_PROFILE_PRESSURE] = {"pressure_pa", BL_QUANTITY_PRESSURE, N_("Pressure"), N_("Static and absolute.")},
    [BL_PROFILE_MACH] = {"mach", BL_QUANTITY_NONE, N_("Mach number"), N_("Of the flow along the port.")},
    [BL_PROFILE_MASS_FLUX] = {"mass_flux_kg_m2_s", BL_QUANTITY_MASS_FLUX, N_("Mass flux"),
                              N_("Toward the nozzle.")},
    [BL_PROFILE_BURN_RATE] = {"burn_rate_m_s", BL_QUANTITY_BURN_RATE, N_("Burn rate"),
                              N_("Base and erosive rate together.")},
    [BL_PROFILE_BASE_RATE] = {"base_rate_m_s", BL_QUANTITY_BURN_RATE, N_("Base rate"),
                              N_("From pressure, with hump and dynamic burning.")},
    [BL_PROFILE_EROSIVE_RATE] = {"erosive_rate_m_s", BL_QUANTITY_BURN_RATE, N_("Erosive rate"),
                                 N_("Added by the cross flow.")},
    [BL_PROFILE_PORT_AREA] = {"port_area_m2", BL_QUANTITY_AREA, N_("Port area"),
                              N_("The mean over the station's length.")},
    [BL_PROFILE_WEB] = {"web_m", BL_QUANTITY_LENGTH, N_("Web burnt"), N_("The depth burnt here.")},
    [BL_PROFILE_VELOCITY] = {"velocity_m_s", BL_QUANTITY_SPEED, N_("Gas velocity"), N_("Toward the nozzle.")},
    [BL_PROFILE_DENSITY] = {"density_kg_m3", BL_QUANTITY_DENSITY, N_("Gas density"), N_("Static.")},
    [BL_PROFILE_TEMPERATURE] = {"temperature_k", BL_QUANTITY_TEMPERATURE, N_("Gas temperature"),
                                N_("Static.")},
    [BL_PROFILE_LIT] = {"lit", BL_QUANTITY_NONE, N_("Share alight"),
                        N_("How much of the surface the flame has reached, from 0 to 1.")},
    [BL_PROFILE_SURFACE_TEMPERATURE] = {"surface_temperature_k", BL_QUANTITY_TEMPERATURE,
                                        N_("Surface temperature"),
                                        N_("Of the propellant, as the igniter heats it.")},
};

const BlOutput *bl_channel_output(BlChannel channel) {
  return &channels[channel];
}

const BlOutput *bl_profile_output(BlProfile profile) {
  return &profiles[profile];
}

static size_t find(const BlOutput *outputs, size_t count, const char *name) {
  size_t index = 0;
  while (index < count && !g_str_equal(outputs[index].name, name))
    index++;
  return index;
}

BlChannel bl_channel_find(const char *name) {
  return (BlChannel)find(channels, BL_CHANNEL_COUNT, name);
}

BlProfile bl_profile_find(const char *name) {
  return (BlProfile)find(profiles, BL_PROFILE_COUNT, name);
}
