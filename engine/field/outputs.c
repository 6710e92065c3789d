/* The columns of a field's tables. */
#include <burnline/flow-field.h>

#include "core/i18n.h"

static const BlOutput cells[BL_FLOW_VALUE_COUNT] = {
    {"x_m", BL_QUANTITY_LENGTH, N_("Position")},
    {"r_m", BL_QUANTITY_LENGTH, N_("Radius")},
    {"mach", BL_QUANTITY_NONE, N_("Mach number")},
    {"pressure_pa", BL_QUANTITY_PRESSURE, N_("Pressure")},
    {"temperature_k", BL_QUANTITY_TEMPERATURE, N_("Temperature")},
    {"turbulence_m_s", BL_QUANTITY_SPEED, N_("Turbulence")},
    {"particle_concentration_kg_m3", BL_QUANTITY_DENSITY, N_("Particle concentration")},
    {"particle_lag_m_s", BL_QUANTITY_SPEED, N_("Particle lag")},
    {"density_kg_m3", BL_QUANTITY_DENSITY, N_("Density")},
    {"axial_velocity_m_s", BL_QUANTITY_SPEED, N_("Axial velocity")},
    {"radial_velocity_m_s", BL_QUANTITY_SPEED, N_("Radial velocity")},
    {"swirl_velocity_m_s", BL_QUANTITY_SPEED, N_("Swirl velocity")},
    {"angle_rad", BL_QUANTITY_ANGLE, N_("Angle")},
    {"level", BL_QUANTITY_NONE, N_("Refinements")},
};

static const BlOutput wall[BL_FLOW_WALL_VALUE_COUNT] = {
    {"x_m", BL_QUANTITY_LENGTH, N_("Position")},
    {"r_m", BL_QUANTITY_LENGTH, N_("Radius")},
    {"area_m2", BL_QUANTITY_AREA, N_("Area")},
    {"pressure_pa", BL_QUANTITY_PRESSURE, N_("Pressure")},
    {"burn_rate_m_s", BL_QUANTITY_BURN_RATE, N_("Burn rate")},
    {"impingement_kg_m2_s", BL_QUANTITY_MASS_FLUX, N_("Particle impingement")},
    {"angle_rad", BL_QUANTITY_ANGLE, N_("Angle")},
};

static const BlOutput course[BL_FLOW_COURSE_VALUE_COUNT] = {
    {"time_s", BL_QUANTITY_TIME, N_("Time")},
    {"head_pressure_pa", BL_QUANTITY_PRESSURE, N_("Head-end pressure")},
    {"thrust_n", BL_QUANTITY_FORCE, N_("Thrust")},
    {"mass_flow_kg_s", BL_QUANTITY_MASS_FLOW, N_("Mass flow")},
    {"propellant_mass_kg", BL_QUANTITY_MASS, N_("Propellant mass")},
    {"head_pressure_1d_pa", BL_QUANTITY_PRESSURE, N_("Steady 1D")},
    {"thrust_1d_n", BL_QUANTITY_FORCE, N_("Steady 1D")},
};

static const BlOutput figures[BL_FLOW_FIGURE_COUNT] = {
    {"head_pressure_pa", BL_QUANTITY_PRESSURE, N_("Head-end pressure")},
    {"nozzle_pressure_pa", BL_QUANTITY_PRESSURE, N_("Nozzle pressure")},
    {"thrust_n", BL_QUANTITY_FORCE, N_("Thrust")},
    {"specific_impulse_s", BL_QUANTITY_TIME, N_("Specific impulse")},
    {"inflow_kg_s", BL_QUANTITY_MASS_FLOW, N_("Inflow")},
    {"outflow_kg_s", BL_QUANTITY_MASS_FLOW, N_("Outflow")},
    {"discharge_coefficient", BL_QUANTITY_NONE, N_("Discharge coefficient")},
    {"nozzle_efficiency", BL_QUANTITY_NONE, N_("Nozzle efficiency")},
    {"impingement_kg_s", BL_QUANTITY_MASS_FLOW, N_("Particle impingement")},
    {"total_impulse_n_s", BL_QUANTITY_IMPULSE, N_("Total impulse")},
    {"motor_efficiency", BL_QUANTITY_NONE, N_("Efficiency for the motor")},
    {"time_s", BL_QUANTITY_TIME, N_("Time")},
};

static const struct {
  size_t width;
  const BlOutput *outputs;
} tables[BL_FLOW_TABLE_COUNT] = {
    [BL_FLOW_CELLS] = {BL_FLOW_VALUE_COUNT, cells},
    [BL_FLOW_OUTLINES] = {(size_t)2 * BL_FLOW_CORNERS},
    [BL_FLOW_WALL] = {BL_FLOW_WALL_VALUE_COUNT, wall},
    [BL_FLOW_CONTOUR] = {2},
    [BL_FLOW_SECTOR] = {2},
    [BL_FLOW_SURFACE] = {BL_FLOW_SURFACE_VALUE_COUNT},
    [BL_FLOW_BLOCKS] = {6},
    [BL_FLOW_STREAMLINES] = {6},
    [BL_FLOW_STEPS] = {1},
    [BL_FLOW_RESIDUALS] = {4},
    [BL_FLOW_COURSE] = {BL_FLOW_COURSE_VALUE_COUNT, course},
    [BL_FLOW_FIGURES] = {BL_FLOW_FIGURE_COUNT, figures},
    [BL_FLOW_PROGRESS] = {1},
    [BL_FLOW_WEBS] = {1},
    [BL_FLOW_STATES] = {17},
    [BL_FLOW_SPEEDS] = {1},
};

size_t bl_flow_table_width(BlFlowTable table) {
  return tables[table].width;
}

const BlOutput *bl_flow_table_output(BlFlowTable table, size_t column) {
  return tables[table].outputs && column < tables[table].width ? &tables[table].outputs[column] : NULL;
}
