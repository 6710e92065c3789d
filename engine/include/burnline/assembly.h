/* A motor put together in space: its chamber, and its propellant as bodies whose surface burns or does not.
 * It needs no grid, so it is quick enough for a preview. Immutable, and shared by reference.
 *
 * The motor frame is in metres. z runs along the axis toward the nozzle, from 0 at the chamber's head. */
#pragma once

#include <burnline/alerts.h>
#include <burnline/job.h>
#include <burnline/motor.h>

typedef struct BlAssembly BlAssembly;

typedef struct {
  BlVec corners[3]; /* anticlockwise, seen from outside the propellant */
  BlSurfaceKind kind;
  size_t grain; /* counted from 0 */
} BlFacet;

/* A point of the chamber's wall. z never falls along the list; a flat step repeats it. */
typedef struct {
  double z, radius;
} BlProfilePoint;

/* Reads only the motor's case and grains, so the rest may be incomplete. */
BlAssembly *bl_assembly_new(const BlMotor *motor, BlJob *job, BlError *error);
BlAssembly *bl_assembly_ref(const BlAssembly *assembly);
void bl_assembly_unref(BlAssembly *assembly);

/* Borrowed: patched holes, a grain outside its case, and the like. */
const BlAlerts *bl_assembly_alerts(const BlAssembly *assembly);

/* The chamber from its head to the nozzle's inlet; the radius is that of a circle of equal area. Borrowed. */
const BlProfilePoint *bl_assembly_chamber(const BlAssembly *assembly, size_t *count);
double bl_assembly_length(const BlAssembly *assembly);
double bl_assembly_radius(const BlAssembly *assembly); /* the largest, of chamber and propellant */
double bl_assembly_chamber_volume(const BlAssembly *assembly);

size_t bl_assembly_facet_count(const BlAssembly *assembly);
BlFacet bl_assembly_facet(const BlAssembly *assembly, size_t index);

typedef struct {
  double z_head, z_aft, radius;
  double volume, burning_area, inhibited_area;
  BlVec axis; /* toward the nozzle, in the coordinates of its mesh file; +z for a built-in shape */
  BL_RESERVED;
} BlGrainFigures;

size_t bl_assembly_grain_count(const BlAssembly *assembly);
BlGrainFigures bl_assembly_grain(const BlAssembly *assembly, size_t grain);

/* The first propellant facet that a ray meets; false if none. */
bool bl_assembly_pick(const BlAssembly *assembly, BlVec origin, BlVec direction, size_t *facet, BlVec *point);
/* Switches the smooth face that holds `facet` between burning and inhibited, in `motor`, which must be the
 * one that the assembly was made from. Fails where the face cannot be switched. */
bool bl_assembly_toggle_face(const BlAssembly *assembly, size_t facet, BlMotor *motor, BlError *error);

/* ---- Importing ---- */

/* Of two meshes imported together, whether the first is more likely the case. */
bool bl_import_first_is_case(const BlMesh *first, const BlMesh *second);

/* For a motor whose `mesh` parts have just been given their meshes: guesses each unset `unit` and `role`,
 * and which way the case points. With `size_nozzle`, it also takes the nozzle from a case
 * that carries one, or else sizes it for a moderate Kn. Each guess is explained in `notes`. */
bool bl_import_guess(BlMotor *motor, bool size_nozzle, BlAlerts *notes, BlJob *job, BlError *error);
