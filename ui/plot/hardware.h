/* The case and nozzle as they are drawn. Their inner walls are the motor's; their thickness is for the eye.
 */
#pragma once

#include <burnline/assembly.h>
#include <glib.h>

/* A solid of revolution is a list of these. z never falls along it; a flat step repeats it. */
typedef struct {
  double z, inner, outer;
} BlRing;

typedef struct {
  GArray *wall, *nozzle;        /* BlRing; the nozzle's is empty if the motor has none */
  double z_head, z_aft, radius; /* bound it all, propellant included */
  double exit_radius;           /* zero without a nozzle */
  double chamber_length, chamber_radius;
} BlHardware;

/* `motor` may be NULL or incomplete. Clear the result afterwards. */
BlHardware bl_hardware(const BlAssembly *assembly, const BlMotor *motor);
/* Round the inner walls of two lists of rings, neither of them empty. */
BlHardware bl_hardware_round(const GArray *chamber, const GArray *nozzle);
void bl_hardware_clear(BlHardware *hardware);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BlHardware, bl_hardware_clear)

/* Interpolated; false beyond the ends. */
bool bl_ring_at(const GArray *rings, double z, BlRing *ring);
