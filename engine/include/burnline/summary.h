/* A run's headline figures, its losses and its alerts. */
#pragma once

#include <burnline/results.h>

typedef enum {
  BL_FIGURE_PEAK_PRESSURE,
  BL_FIGURE_MEAN_PRESSURE,
  BL_FIGURE_PEAK_THRUST,
  BL_FIGURE_MEAN_THRUST,
  BL_FIGURE_TOTAL_IMPULSE,
  BL_FIGURE_SPECIFIC_IMPULSE,
  BL_FIGURE_BURN_TIME,
  BL_FIGURE_PROPELLANT_MASS,
  BL_FIGURE_EXPELLED_MASS,
  BL_FIGURE_INITIAL_KN,
  BL_FIGURE_PEAK_KN,
  BL_FIGURE_PEAK_MASS_FLUX,
  BL_FIGURE_PEAK_MACH,
  BL_FIGURE_PORT_THROAT_RATIO,
  BL_FIGURE_VOLUME_LOADING,
  BL_FIGURE_IDEAL_IMPULSE,
  BL_FIGURE_THRUST_COEFFICIENT,
  BL_FIGURE_IGNITION_DELAY,
  BL_FIGURE_HOOP_STRESS,
  BL_FIGURE_HOOP_MARGIN,
  BL_FIGURE_IDEAL_THRUST_COEFFICIENT,
  BL_FIGURE_PROPELLANT_LENGTH,
  BL_FIGURE_COUNT,
} BlFigure;

const BlOutput *bl_figure_output(BlFigure figure);

/* One step from the ideal impulse to the delivered one. */
typedef struct {
  const BlOutput *output; /* its help says what the factor multiplies */
  double factor;          /* over the whole firing */
  double impulse;         /* N s lost */
  BL_RESERVED;
} BlLoss;

typedef struct BlSummary BlSummary;

BlSummary *bl_summary_new(const BlResults *results);
void bl_summary_free(BlSummary *summary);

/* Always finite. */
double bl_summary_figure(const BlSummary *summary, BlFigure figure);
/* False for a figure that the motor lacks the inputs for, such as the hoop stress. It then reads as zero. */
bool bl_summary_has(const BlSummary *summary, BlFigure figure);

typedef struct {
  double port_throat_ratio; /* at ignition, where the grain's mass flux is highest */
  double peak_mass_flux;
  BL_RESERVED;
} BlGrainFlow;

/* For a grain counted from 0. */
BlGrainFlow bl_summary_grain(const BlSummary *summary, size_t grain);

typedef struct {
  double mass;      /* of propellant left */
  double mass_flow; /* of the gas that this grain and those ahead of it make */
  double mass_flux; /* the highest in its port */
  double web;       /* burnt; the mean over its stations */
} BlGrainMoment;

/* Fills one for each grain of the motor. The run's mass and flow are shared out by the stations' webs and
 * rates. */
void bl_results_grains_at(const BlResults *results, double time, BlGrainMoment *grains);

/* Borrowed: the impulse class, "K", and that with the mean thrust, "K1250". */
const char *bl_summary_class(const BlSummary *summary);
const char *bl_summary_designation(const BlSummary *summary);
/* Borrowed. The ideal impulse less the losses is the total impulse. */
const BlLoss *bl_summary_losses(const BlSummary *summary, size_t *count);
/* Borrowed: those of the geometry, the run and the limits. */
const BlAlerts *bl_summary_alerts(const BlSummary *summary);
