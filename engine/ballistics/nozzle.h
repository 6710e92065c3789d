/* The nozzle that every flow model shares: its flow, its thrust and the wear of its throat. */
#pragma once

#include "combustion/propellant.h"

#include <burnline/assembly.h>

/* The gas that reaches the nozzle. */
typedef struct {
  BlGas gas;
  double efficiency;            /* of combustion; the gas already has it */
  double particle_fraction;     /* by mass */
  const BlPropellant *main;     /* the source of most of it, for transport properties */
  const BlParticles *particles; /* the commonest kind */
} BlProducts;

/* In the order in which they are applied. */
typedef enum {
  BL_LOSS_COMBUSTION,
  BL_LOSS_EXPANSION,
  BL_LOSS_DIVERGENCE,
  BL_LOSS_TWO_PHASE,
  BL_LOSS_FRICTION,
  BL_LOSS_THROAT,
  BL_LOSS_EFFICIENCY,
  BL_LOSS_COUNT,
} BlLossKind;

typedef struct {
  double thrust, exit_pressure, exit_speed;
  double before[BL_LOSS_COUNT]; /* the thrust before each loss; the first is the ideal */
} BlJet;

typedef enum { BL_WEAR_PRESSURE, BL_WEAR_TABLE, BL_WEAR_BARTZ, BL_WEAR_NONE } BlWearLaw;

typedef struct {
  BlWearLaw law;
  double erosion_rate, slag_rate, pressure, exponent, ablation, wall_temperature;
  const double *table; /* borrowed from the motor */
  size_t rows;
  bool hold_expansion;
} BlWear;

typedef struct {
  double first_throat, exit_diameter, inlet_diameter, convergent_length, half_angle;
  double throat_length; /* NAN for no loss */
  double efficiency, friction_factor, discharge_coefficient;
  double separation_ratio; /* zero if the jet never separates */
  double seal_pressure, ambient;
  BlWear wear;

  double throat; /* the present diameter */
  bool sealed;
} BlNozzle;

BlNozzle bl_nozzle_read(const BlMotor *motor, const BlAssembly *assembly);

static inline double bl_circle_area(double diameter) {
  return M_PI / 4 * diameter * diameter;
}

/* The throat's present area, times the discharge coefficient. */
double bl_nozzle_flow_area(const BlNozzle *nozzle);
/* Of the convergent; never quite zero, so that a chamber always holds some gas. */
double bl_nozzle_volume(const BlNozzle *nozzle);

/* From throat to exit. With no half angle given, that of a 15 degree cone. */
double bl_nozzle_cone_length(const BlNozzle *nozzle);

/* From the total pressure at the inlet. */
double bl_nozzle_flow(const BlNozzle *nozzle, const BlGas *gas, double pressure);
BlJet bl_nozzle_jet(const BlNozzle *nozzle, const BlProducts *products, double pressure);

/* d(diameter)/dt over a step that starts at `time`. */
double bl_nozzle_wear_rate(const BlNozzle *nozzle, const BlProducts *products, double pressure, double time,
                           double step);
