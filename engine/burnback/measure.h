/* One pass over a grid's cells, which sorts its propellant by web and by place. */
#pragma once

#include "burnback/grid.h"

/* Sums over the propellant that burns within one step of web. */
typedef struct {
  double volume;
  double surface;         /* volume times slowness, so burning area times the step */
  double side;            /* the part of `surface` that faces the axis, not along it */
  double x, y, z, zz, rr; /* moments of volume */
  double cover;           /* wall laid bare, as a length of the whole circumference */
} BlBin;

static inline void bl_bin_add(BlBin *sum, const BlBin *b) {
  *sum = (BlBin){sum->volume + b->volume, sum->surface + b->surface,
                 sum->side + b->side,     sum->x + b->x,
                 sum->y + b->y,           sum->z + b->z,
                 sum->zz + b->zz,         sum->rr + b->rr,
                 sum->cover + b->cover};
}
/* Scales all but the cover. */
static inline BlBin bl_bin_scaled(BlBin b, double k) {
  return (BlBin){k * b.volume, k * b.surface, k * b.side, k * b.x, k * b.y,
                 k * b.z,      k * b.zz,      k * b.rr,   b.cover};
}

/* A prism's bin, for `length` times its length and centred on `z`. */
static inline BlBin bl_bin_stretched(BlBin b, double length, double z) {
  BlBin bin = bl_bin_scaled(b, length);
  bin.z = bin.volume * z;
  bin.zz = bin.volume * (z * z + length * length / 12);
  bin.cover *= length;
  return bin;
}

/* The body's length is cut into equal rows. A share is the propellant of one grain that lies in one row and
 * is burnt by the front that starts in another, or the same. */
typedef struct {
  int row, source, grain;
  BlBin *bins;
} BlShare;

typedef struct {
  double envelope;     /* the volume inside the outermost inhibited surface */
  double bare_length;  /* over which there is no such surface */
  double open_web;     /* at which a port opens all through the row */
  double exposure_web; /* at which gas first touches the wall */
} BlRow;

typedef struct {
  int row_count, bin_count;
  double web;     /* the end of the last bin */
  bool window;    /* there is propellant beyond that, which the last bin takes */
  GArray *shares; /* BlShare, by row */
  BlRow *rows;
} BlMeasures;

/* The greatest web of any propellant. */
double bl_grid_greatest_web(const BlGrid *grid);

/* Fills the shares and rows, for the counts and web given. With `coarse`, it uses every other node. False if
 * cancelled; clear the measures either way. */
bool bl_measure(const BlGrid *grid, bool coarse, BlMeasures *measures, const BlJob *job);
void bl_measures_clear(BlMeasures *measures);

/* The bins of a share, added empty and in order if it is new. */
BlBin *bl_measures_bins(BlMeasures *measures, int row, int source, int grain);

/* ---- For the parts of the pass ---- */

/* The part of a slab that lies in one row; `from` and `to` are shares of the way from plane a to b. */
typedef struct {
  const BlGrid *grid;
  const BlMeasures *measures;
  const BlPlane *a, *b;
  double from, to, z, length; /* z at its middle */
  int row;                    /* -1 for a prism of unit length, whose fronts start where they are */
  size_t first_spoke, last_spoke, stride;
  GArray *shares;
  double rows_in_metre;
} BlSlice;

/* The row to which a front that started at `z` belongs. */
static inline int bl_slice_source(const BlSlice *slice, double z) {
  int row = (int)(z * slice->rows_in_metre);
  return slice->row < 0 || slice->measures->window ? slice->row
                                                   : CLAMP(row, 0, slice->measures->row_count - 1);
}
/* The bins of a share of the slice's row, added if it is new. */
BlBin *bl_slice_bins(const BlSlice *slice, int source, int grain);
/* From the measures of the section alone, which have one row and one more bin. */
void bl_measure_burning_ends(const BlGrid *grid, const BlMeasures *section, BlMeasures *measures);
void bl_slice_measure_cells(const BlSlice *slice);
/* Adds the slice's wall cover to its shares, and returns what it tells of its row. */
BlRow bl_slice_measure_wall(const BlSlice *slice);
