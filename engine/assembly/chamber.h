/* The space inside the case. */
#pragma once

#include <burnline/assembly.h>

#include "assembly/frame.h"

/* What a case mesh shows of its nozzle. */
typedef struct {
  bool found;
  double inlet_z, inlet_radius, throat_z, throat_radius, exit_radius, half_angle;
} BlNozzleShape;

/* Zeroed, it is empty. */
typedef struct {
  GArray *profile; /* BlProfilePoint; as far as the throat, if the case carries a nozzle */
  /* The same space as a solid: wall is inhibited, and an end that does not count as wall is burning. */
  BlSoup solid;
  bool plain;      /* a cylinder whose ends do not count */
  double faceting; /* how far the true wall may be from the solid's */

  bool meshed;
  BlFrame frame; /* of the mesh before any flip, for the grains that share its coordinates */
  BlNozzleShape nozzle;
  bool nozzle_at_head; /* it seems to face the wrong way */
} BlChamber;

void bl_chamber_clear(BlChamber *chamber);

/* From a case's sizes; `radius` and `length` stand in for those left empty. `motor_case` may be NULL. */
bool bl_chamber_from_sizes(BlChamber *chamber, const BlPart *motor_case, double radius, double length,
                           BlError *error);
/* From the mesh of the motor's case. */
bool bl_chamber_from_mesh(BlChamber *chamber, const BlMotor *motor, BlAlerts *alerts, const BlJob *job,
                          BlError *error);
/* Fills the solid by revolving the profile. */
void bl_chamber_revolve(BlChamber *chamber, bool head_is_wall, bool aft_is_wall);

/* ---- Profiles ---- */

static inline BlProfilePoint *bl_profile_point(const GArray *profile, size_t index) {
  return &g_array_index(profile, BlProfilePoint, index);
}
static inline BlProfilePoint *bl_profile_end(const GArray *profile) {
  return bl_profile_point(profile, profile->len - 1);
}

GArray *bl_profile_new(void);
void bl_profile_add(GArray *profile, double z, double radius);
/* Cuts it at `z`, or lengthens it to there. */
void bl_profile_end_at(GArray *profile, double z);
/* Drops the points that lie within `tolerance` of the line through their neighbours. */
void bl_profile_simplify(GArray *profile, double tolerance);

typedef struct {
  double volume, wall_area; /* the wall without flat steps */
  double least_radius, most_radius;
} BlProfileStretch;

BlProfileStretch bl_profile_stretch(const BlProfilePoint *points, size_t count, double from, double to);
BlProfileStretch bl_profile_whole(const GArray *profile);

BlNozzleShape bl_profile_nozzle(const GArray *profile);
