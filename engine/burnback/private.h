/* The inside of a burnback. */
#pragma once

#include "burnback/body.h"

/* A body in its place. */
typedef struct {
  BlBodyBurn *burn;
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
};

/* Fills the stations and links from the bodies. */
void bl_stations_lay_out(BlBurnback *burnback);
/* The station that holds the middle of a body's row. */
size_t bl_station_of_row(const BlBurnback *burnback, const BlPlacedBody *body, int row);

/* What is left in a row of a body. */
typedef struct {
  double volume, side_area, cover;
  bool blocked;
} BlRowState;

/* Station states are summed in three steps: start, add every row of every body, finish. `link` walks through
 * the body's links as its rows are added in order. */
void bl_stations_start(const BlBurnback *burnback, BlStationState *states);
void bl_stations_add_row(const BlBurnback *burnback, size_t *link, int row, BlRowState state,
                         BlStationState *states);
void bl_stations_finish(const BlBurnback *burnback, BlStationState *states);

/* Sums of mass and its moments. */
typedef struct {
  double mass, x, y, z, zz, rr;
} BlMoments;

BlMassProperties bl_mass_properties(BlMoments moments);
