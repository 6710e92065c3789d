/* The arrival field of one body, on a polar grid that covers one sector of its symmetry.
 * z is 0 at the body's head. Planes are spaced unevenly: a prismatic stretch is one slab, however long. */
#pragma once

#include <burnline/burnback.h>
#include <glib.h>

typedef struct {
  int fold;         /* how many times the sector repeats; 0 for a solid of revolution */
  bool mirror;      /* each repeat is itself two mirror images */
  double angle;     /* where the sector starts */
  double deviation; /* how far the surface strays from the symmetry, m */
} BlSymmetry;

enum { BL_LEAST_RINGS = 17 };

/* Node arrays hold a line of `rings` values for each spoke. */
typedef struct {
  double z;
  bool major;        /* also in the grid of half the resolution */
  bool prismatic;    /* nothing changes from here to the next plane */
  float *web, *wall; /* as in BlFieldSample */
  float *source;     /* z of the place where the front that reaches the node started */
  float *slowness;   /* web for each metre burnt; NULL where that is 1 */
  uint8_t *grain;    /* counted from the body's first; NULL if it has only one */
  float *outer;      /* for each spoke, the radius of the outermost surface if that is inhibited, or else 0 */
  float *ported;     /* for each spoke, 1 if it passes through open gas within that surface, or else 0 */
  const float *first_web; /* borrowed; set where `web` is measured from a later surface */
} BlPlane;

typedef struct {
  BlSymmetry symmetry;
  size_t rings, spokes; /* nodes. The last spoke closes the sector; a solid of revolution has just one. */
  double first_radius, ring_step, spoke_step;
  double cell;        /* the longest side of a cell in a plane */
  double band;        /* distances to the wall, and into the gas, stop growing here */
  bool flat_wall[2];  /* the head or aft plane is inhibited; `wall` leaves these out */
  bool flat_burns[2]; /* it burns, and the body is a prism; the planes' `web` leaves these out */
  BlPlane *planes;
  size_t plane_count;
} BlGrid;

/* Lays out rings and spokes about `step` apart, with no planes yet. */
BlGrid bl_grid_new(BlSymmetry symmetry, double least_radius, double most_radius, double step);
void bl_grid_clear(BlGrid *grid);

/* The values are not set. */
BlPlane bl_plane_new(const BlGrid *grid, double z, bool has_grains);
BlPlane bl_plane_copy(const BlGrid *grid, const BlPlane *plane);
void bl_plane_clear(BlPlane *plane);

static inline size_t bl_grid_plane_size(const BlGrid *grid) {
  return grid->rings * grid->spokes;
}
static inline double bl_grid_radius(const BlGrid *grid, size_t ring) {
  return grid->first_radius + (double)ring * grid->ring_step;
}
static inline double bl_grid_length(const BlGrid *grid) {
  return grid->planes[grid->plane_count - 1].z;
}
/* Whether a node was propellant at the start. */
static inline bool bl_plane_holds(const BlPlane *plane, size_t node) {
  return (plane->first_web ? plane->first_web : plane->web)[node] > 0 && plane->wall[node] < 0;
}
BlVec bl_grid_point(const BlGrid *grid, double z, size_t node);

/* The next plane at another z, or the same plane at the end. */
size_t bl_grid_next_plane(const BlGrid *grid, size_t plane, int side);
/* The spoke `by` places round from another, across the sector's edges. */
size_t bl_grid_next_spoke(const BlGrid *grid, size_t spoke, int by);

/* Where a point of the cross-section falls in the sector. */
typedef struct {
  uint32_t node, to_next_spoke;
  float outward, around; /* from 0 to 1 within the cell */
  float beyond;          /* how far it is outside the rings */
} BlGridPlace;

BlGridPlace bl_grid_place(const BlGrid *grid, double x, double y);

/* Where a z falls between the planes. */
typedef struct {
  const BlPlane *plane; /* and the next */
  float along;
  float beyond;   /* how far it is outside the planes */
  float end_wall; /* its signed distance from the inhibited flat ends */
  float end_web;  /* and from the burning ones */
} BlGridLevel;

BlGridLevel bl_grid_level(const BlGrid *grid, double z);
BlFieldSample bl_grid_sample(const BlGrid *grid, const BlGridLevel *level, const BlGridPlace *place);
