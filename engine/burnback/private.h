/* The inside of a burnback. */
#pragma once

#include "burnback/body.h"

/* A body in its place. */
typedef struct {
  BlBodyBurn *burn;
  const BlGrid *grid; /* the burn's, unless a front has put its own in their place */
  const BlTables *tables;
  double head;
  size_t first_grain, first_patch;
  size_t first_link; /* its rows' links follow in order */
} BlPlacedBody;

/* A row of a body overlaps a station. */
typedef struct {
  int row;
  size_t station;
  double share;   /* of the row's length */
  bool outermost; /* this body is the one that lines the wall there */
} BlLink;

typedef struct {
  double chamber_area, wall_perimeter;
  double clearance; /* area outside an inhibited grain, closed to flow */
  double exposure_web;
} BlStation;

typedef struct {
  BlPatch patch;
  const BlPlacedBody *body;
  int index; /* in its body */
} BlPlacedPatch;

struct BlBurnback {
  BlAssembly *assembly;
  BlAlerts *alerts;
  BlPlacedBody *bodies;
  BlPlacedPatch *patches;
  BlStation *stations;
  double *edges;
  GArray *links; /* BlLink */
  size_t body_count, patch_count, station_count;
  double web, area_error;
  BlGrid *own_grids; /* one a body, or NULL */
};

/* A burnback that the caller may alter; it shares only what is constant. */
BlBurnback *bl_burnback_copy(const BlBurnback *burnback);
/* Lists the patches of the bodies' tables. */
void bl_burnback_place_patches(BlBurnback *burnback, const BlMotor *motor);

/* Fills the stations and links from the bodies. */
void bl_stations_lay_out(BlBurnback *burnback);
/* The station that holds the middle of a body's row. */
size_t bl_station_of_row(const BlBurnback *burnback, const BlPlacedBody *body, int row);
