/* A body's measures as functions of web. */
#pragma once

#include "burnback/measure.h"

/* At the start of a bin. Area is linear within the bin, so that it integrates to the volume exactly. */
typedef struct {
  double volume;           /* left */
  double sweep, slope;     /* -d(volume)/d(web), and its derivative */
  double area, area_slope; /* the same unless the rate varies in space */
  double x, y, z, zz, rr;  /* means over the volume left */
} BlKnot;

typedef struct {
  int row, grain;
  int bin_count;      /* up to its burn-out */
  double origin, end; /* the webs at the start of its first bin and at burn-out */
  BlKnot *knots;
} BlPatchTable;

typedef struct {
  float volume, side_area, cover;
} BlShareKnot;

/* The part of a patch that lies in one row. */
typedef struct {
  int row, patch;
  double weight; /* its part of the row's propellant */
  BlShareKnot *knots;
} BlShareTable;

typedef struct {
  int row_count, bin_count;
  double step; /* of web */
  BlRow *rows;
  BlPatchTable *patches;
  BlShareTable *shares; /* by row */
  int patch_count, share_count;
} BlTables;

/* If the measures are a window, a patch that outlasts it carries on at its last area. */
BlTables bl_tables_new(const BlMeasures *measures, BlSymmetry symmetry);
/* Moves a patch's bins to start at another web. */
void bl_tables_set_origin(BlTables *tables, int patch, double origin);
void bl_tables_clear(BlTables *tables);

BlPatchState bl_tables_patch_at(const BlTables *tables, int patch, double web);
/* The means hold their last values after burn-out. */
BlKnot bl_tables_moments_at(const BlTables *tables, int patch, double web);
BlShareKnot bl_tables_share_at(const BlTables *tables, const BlShareTable *share, double web);
