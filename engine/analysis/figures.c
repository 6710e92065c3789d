/* The tables of a summary's outputs. */
#include "analysis/summary.h"
#include "core/i18n.h"

static const BlOutput figures[BL_FIGURE_COUNT] = {
    [BL_FIGURE_PEAK_PRESSURE] = {"peak_pressure_pa", BL_QUANTITY_PRESSURE, N_("Peak pressure"),
                                 N_("The highest at the head end, or at the nozzle if that is more.")},
    [BL_FIGURE_MEAN_PRESSURE] = {"mean_pressure_pa", BL_QUANTITY_PRESSURE, N_("Mean pressure"),
                                 N_("At the head end, over the burn time.")},
    [BL_FIGURE_PEAK_THRUST] = {"peak_thrust_n", BL_QUANTITY_FORCE, N_("Peak thrust"),
                               N_("After every loss.")},
    [BL_FIGURE_MEAN_THRUST] = {"mean_thrust_n", BL_QUANTITY_FORCE, N_("Mean thrust"),
                               N_("Total impulse over burn time.")},
    [BL_FIGURE_TOTAL_IMPULSE] = {"total_impulse_n_s", BL_QUANTITY_IMPULSE, N_("Total impulse"),
                                 N_("From ignition to the end of blow-down.")},
    [BL_FIGURE_SPECIFIC_IMPULSE] = {"specific_impulse_s", BL_QUANTITY_TIME, N_("Specific impulse"),
                                    N_("Total impulse over the loaded propellant's weight.")},
    [BL_FIGURE_BURN_TIME] = {"burn_time_s", BL_QUANTITY_TIME, N_("Burn time"),
                             /* xgettext: no-c-format */
                             N_("Between the first and last moments at 5% of peak thrust.")},
    [BL_FIGURE_PROPELLANT_MASS] = {"propellant_mass_kg", BL_QUANTITY_MASS, N_("Propellant mass"),
                                   N_("As loaded.")},
    [BL_FIGURE_EXPELLED_MASS] = {"expelled_mass_kg", BL_QUANTITY_MASS, N_("Expelled mass"),
                                 N_("The integral of the flow through the throat.")},
    [BL_FIGURE_INITIAL_KN] = {"initial_kn", BL_QUANTITY_NONE, N_("Initial Kn"),
                              N_("Burn area over throat area, once all is alight.")},
    [BL_FIGURE_PEAK_KN] = {"peak_kn", BL_QUANTITY_NONE, N_("Peak Kn"),
                           N_("The highest burn area over throat area.")},
    [BL_FIGURE_PEAK_MASS_FLUX] = {"peak_mass_flux_kg_m2_s", BL_QUANTITY_MASS_FLUX, N_("Peak mass flux"),
                                  N_("The highest anywhere in the port, once the chamber has filled.")},
    [BL_FIGURE_PEAK_MACH] = {"peak_mach", BL_QUANTITY_NONE, N_("Peak Mach number"),
                             N_("The highest anywhere in the port, once the chamber has filled.")},
    [BL_FIGURE_PORT_THROAT_RATIO] = {"port_throat_ratio", BL_QUANTITY_NONE, N_("Port/throat ratio"),
                                     N_("Of areas at ignition, where the mass flux is highest.")},
    [BL_FIGURE_VOLUME_LOADING] = {"volume_loading", BL_QUANTITY_NONE, N_("Volume loading"),
                                  N_("The share of the chamber that propellant fills.")},
    [BL_FIGURE_IDEAL_IMPULSE] =
        {"ideal_impulse_n_s", BL_QUANTITY_IMPULSE, N_("Ideal impulse"),
         N_("With perfect combustion, and expansion to ambient pressure without loss.")},
    [BL_FIGURE_THRUST_COEFFICIENT] = {"thrust_coefficient", BL_QUANTITY_NONE, N_("Thrust coefficient"),
                                      N_("Delivered: the mean over the burn time, weighted by pressure.")},
    [BL_FIGURE_IGNITION_DELAY] = {"ignition_delay_s", BL_QUANTITY_TIME, N_("Ignition delay"),
                                  N_("Until the grain makes a tenth of its peak flow of gas.")},
    [BL_FIGURE_HOOP_STRESS] =
        {"hoop_stress_pa", BL_QUANTITY_PRESSURE, N_("Hoop stress"),
         N_("In the case at peak pressure. Zero unless the limits give a wall thickness.")},
    [BL_FIGURE_HOOP_MARGIN] = {"hoop_margin", BL_QUANTITY_NONE, N_("Hoop-stress margin"),
                               N_("Yield strength over hoop stress times the safety factor, less 1. Zero "
                                  "unless the limits give the wall and its strength.")},
    [BL_FIGURE_IDEAL_THRUST_COEFFICIENT] = {"ideal_thrust_coefficient", BL_QUANTITY_NONE,
                                            N_("Ideal thrust coefficient"),
                                            N_("Of a nozzle with this expansion ratio and no other loss.")},
    [BL_FIGURE_PROPELLANT_LENGTH] =
        {"propellant_length_m", BL_QUANTITY_LENGTH, N_("Propellant length"),
         N_("From the head of the first grain to the end of the last, with any gaps.")},
};

static const BlOutput losses[BL_LOSS_COUNT] = {
    [BL_LOSS_COMBUSTION] = {"combustion", BL_QUANTITY_NONE, N_("Combustion efficiency"),
                            N_("Multiplies c*, and so the speed of the jet.")},
    [BL_LOSS_EXPANSION] = {"expansion", BL_QUANTITY_NONE, N_("Expansion"),
                           N_("The jet leaves above or below ambient pressure, or separates.")},
    [BL_LOSS_DIVERGENCE] = {"divergence", BL_QUANTITY_NONE, N_("Divergence"),
                            N_("Multiplies the jet's momentum by (1 + cos θ)/2, for a half angle θ.")},
    [BL_LOSS_TWO_PHASE] = {"two_phase", BL_QUANTITY_NONE, N_("Two-phase flow"),
                           N_("Multiplies the jet's momentum, as particles lag behind the gas.")},
    [BL_LOSS_FRICTION] = {"friction", BL_QUANTITY_NONE, N_("Wall friction"),
                          N_("Multiplies the part of the thrust coefficient above 1.")},
    [BL_LOSS_THROAT] = {"throat", BL_QUANTITY_NONE, N_("Throat length"),
                        N_("Multiplies thrust, by 0.99 to 0.95 as the straight throat grows.")},
    [BL_LOSS_EFFICIENCY] = {"efficiency", BL_QUANTITY_NONE, N_("Nozzle efficiency"),
                            N_("Multiplies thrust after every other loss, and never pressure.")},
};

const BlOutput *bl_figure_output(BlFigure figure) {
  return &figures[figure];
}

const BlOutput *bl_loss_output(BlLossKind loss) {
  return &losses[loss];
}
