/* The inside of an assembly, and the stages that build it. */
#pragma once

#include "assembly/chamber.h"
#include "geometry/tree.h"

/* Propellant through which one front can spread. */
typedef struct {
  BlSoup soup;
  size_t first_grain, last_grain; /* they differ where grains are bonded */
} BlBody;

typedef struct {
  const BlPart *part, *mesh; /* valid only while building; `mesh` is NULL for a built-in shape */
  BlSurface *surface;        /* the mended mesh */
  BlFrame frame;
  double head, aft, radius; /* the space that it may fill; the radius is 0 if the case decides */
  BlGrainFigures figures;
} BlGrain;

struct BlAssembly {
  BlAlerts *alerts;
  BlChamber chamber;
  BlGrain *grains;
  size_t grain_count;
  GArray *bodies; /* BlBody */
  double radius;
};

static inline BlBody *bl_assembly_body(const BlAssembly *assembly, size_t index) {
  return &g_array_index(assembly->bodies, BlBody, index);
}

/* How far from a grain's extreme plane a corner of its flat end may lie, as a fraction of its size. */
#define BL_FLAT_WITHIN 2e-5
static inline double bl_flat_tolerance(BlBox bounds) {
  return BL_FLAT_WITHIN * bl_box_diagonal(bounds);
}
/* Whether a triangle is part of the flat head (`end` 0) or aft end (1) of what has these bounds. */
bool bl_on_flat_end(const BlTriangle *triangle, BlBox bounds, int end);

/* Mends the meshes, places the grains and builds the chamber. */
bool bl_assembly_lay_out(BlAssembly *assembly, const BlMotor *motor, const BlJob *job, BlError *error);

/* Appends a placed grain's propellant to `soups` (BlSoup), a body in each. A triangle from the grain's mesh
 * has its face's index as `shell`, and any other in it has BL_NO_INDEX. */
bool bl_grain_cut(const BlGrain *grain, const BlChamber *chamber, GArray *soups, const BlJob *job,
                  BlError *error);
/* Likewise, for a mesh of only the burning surface. */
bool bl_grain_cut_from_surface(const BlGrain *grain, const BlChamber *chamber, GArray *soups,
                               const BlJob *job, BlError *error);
/* Appends what lies in the chamber and the grain's radius between two planes, less the cores. Cores that it
 * wholly encloses become voids. Where faces coincide, an inhibited plane yields to a core, and a burning one
 * to the chamber. */
bool bl_cast_round_cores(const BlGrain *grain, const BlChamber *chamber, const double *planes,
                         BlSurfaceKind plane_kind, BlSoup *cores, size_t count, GArray *soups,
                         const BlJob *job);

/* Whether labelling the grain needs a tree of the chamber's wall. */
bool bl_grain_meets_wall(const BlGrain *grain, const BlChamber *chamber);
/* Decides which of a grain's surface burns. Afterwards `shell` tells voids apart. */
void bl_grain_label(const BlGrain *grain, const BlChamber *chamber, const BlTree *wall, GArray *soups,
                    BlAlerts *alerts, const BlJob *job);

/* Refuses bodies that overlap, then joins bonded grains into one body. */
bool bl_assembly_join(BlAssembly *assembly, BlError *error);
