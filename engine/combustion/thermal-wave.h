/* Dynamic burning after Zeldovich and Novozhilov (Cavallini 2.2.3). The flame answers at once, but the heated
 * layer under the surface does not, so the propellant burns as if it had started at an apparent temperature
 * Ta = Ts - kappa (dT/dx) / r:
 *
 *   r = r_steady(p) exp(sigma (Ta - Ti)),    Ts = Ts_typical + (r_N / sigma) ln(r / r_typical). */
#pragma once

#include "combustion/propellant.h"

enum { BL_WAVE_NODES = 36 };

typedef struct {
  double warmth[BL_WAVE_NODES]; /* T - Ti, from the surface inward */
  double factor;                /* the rate over the steady rate; zero until started */
} BlThermalWave;

/* From a `dynamic` part, which may be NULL. Refuses figures with which no steady burning exists. */
bool bl_thermal_wave_read(BlPropellant *propellant, const BlPart *part, BlError *error);

/* The layer of steady burning. */
void bl_thermal_wave_start(BlThermalWave *wave, const BlPropellant *propellant, double steady_rate);
/* An implicit step, at whose end the pressure gives `steady_rate`. */
void bl_thermal_wave_advance(BlThermalWave *wave, const BlPropellant *propellant, double steady_rate,
                             double step);

/* kappa / r^2: how long the layer takes to adjust. */
double bl_thermal_wave_time(const BlPropellant *propellant, double rate);
