/* The burnback of one body, wherever it stands. Immutable, and shared by reference. */
#pragma once

#include "burnback/solid.h"
#include "burnback/tables.h"

typedef enum { BL_QUALITY_DRAFT, BL_QUALITY_NORMAL, BL_QUALITY_FINE } BlQuality;

typedef struct {
  BlQuality quality;
  bool use_symmetry, online;
  int row_count;
  const BlGrainRate *rates;
  size_t grain_count;
} BlBodyOptions;

typedef struct {
  BlGrid grid;
  BlTables tables;
  size_t grain_count;
  double first_area; /* from the triangles */
  double area_error; /* estimated, m2 */
  double lost_area;  /* first area that the grid does not see, as a fraction of it */
} BlBodyBurn;

/* Takes the soup, whose z starts at 0 and whose grains are counted from 0. The caller owns the reference. */
BlBodyBurn *bl_body_burn_new(BlSoup soup, const BlBodyOptions *options, const BlJob *job, BlError *error);
BlBodyBurn *bl_body_burn_ref(const BlBodyBurn *burn);
void bl_body_burn_unref(BlBodyBurn *burn);

/* Makes the measures agree with what the triangles give exactly, and fills the burn's errors. False if
 * cancelled. */
bool bl_body_calibrate(BlBodyBurn *burn, const BlSolid *solid, BlMeasures *measures, const BlJob *job);
