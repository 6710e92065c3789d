/* One body of an on-line front. */
#pragma once

#include "burnback/body.h"
#include "burnback/level-set.h"
#include "burnback/speed-map.h"

typedef struct {
  BlGrid grid;    /* the body's, with planes close enough to follow the rate */
  BlGrid window;  /* its webs are depths from the present surface */
  BlGrid picture; /* its webs are those of the rows when each node burnt */
  BlLevelSet set;
  BlTables tables;
  size_t grain_count;
  double *first_volumes; /* of the patches */
  double *webs;          /* of the patches, when the surface last moved */
  double *exposure_webs; /* of the rows */
  double lead;           /* how far the level set is behind the volume that has been burnt */
  double scale;          /* exact volume over the grid's */
} BlFrontBody;

/* In place, since the level set points into it. */
void bl_front_body_init(BlFrontBody *body, const BlBodyBurn *burn, int order);
void bl_front_body_clear(BlFrontBody *body);

/* As bl_front_set_speeds(), for a body that starts at z = `head`. */
void bl_front_body_set_speeds(BlFrontBody *body, const BlSpeedMap *map, double head, const double *speeds);
/* False if the webs have not yet gone far enough to move the surface. */
bool bl_front_body_follow(BlFrontBody *body, const double *webs);
