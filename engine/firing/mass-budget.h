/* Cavallini's appendix H: following the gas through a pressure trace. */
#pragma once

#include <burnline/reconstruction.h>

#include "search/curve.h"

/* The erosion of a throat grows as its heat flux does, which Bartz puts at this power of the pressure. */
#define BL_EROSION_EXPONENT 0.8

typedef struct {
  double efficiency; /* over that of the motor which was run */
  double columns[BL_RECONSTRUCTED_COUNT][BL_RECONSTRUCTION_STEPS];
  double nozzle_efficiency; /* likewise a ratio, as is its column; NAN without both signals */
  double erosion_time;      /* the throat's change over its rate of change at the typical pressure */
} BlMassBudget;

/* Reads traces of the motor that `results` came from; either may be NULL. Only the times within `span` count.
 * False if no gas leaves. */
bool bl_mass_budget(const BlResults *results, const BlCurve *pressure, const BlCurve *thrust, BlSpan span,
                    double last_throat, BlMassBudget *budget);
