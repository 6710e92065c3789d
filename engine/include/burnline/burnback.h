/* How a motor's propellant burns back: the arrival field, and the tables measured from it.
 * Immutable, and shared by reference. Positions are in the motor frame of assembly.h.
 *
 * The web is the depth burnt. The axis is cut into stations. A patch is the share of one body's burning
 * surface that starts in one station, with all the propellant that this share goes on to burn. Each patch
 * has a web of its own, so mass is conserved however unevenly the patches burn, and a receding end face
 * stays in one patch instead of jumping between stations. */
#pragma once

#include <burnline/assembly.h>

typedef struct BlBurnback BlBurnback;

/* Keeps recent geometry by content, so that a change of propellant or nozzle computes none, and a change
 * of one grain computes only that grain. Safe to share between threads. */
typedef struct BlCache BlCache;

BlCache *bl_cache_new(void);
void bl_cache_free(BlCache *cache);
/* Forgets all that it holds. */
void bl_cache_clear(BlCache *cache);

/* `cache` may be NULL. */
BlBurnback *bl_burnback_new(const BlMotor *motor, BlCache *cache, BlJob *job, BlError *error);
BlBurnback *bl_burnback_ref(const BlBurnback *burnback);
void bl_burnback_unref(BlBurnback *burnback);

/* Borrowed. The alerts include the assembly's. */
const BlAssembly *bl_burnback_assembly(const BlBurnback *burnback);
const BlAlerts *bl_burnback_alerts(const BlBurnback *burnback);

/* The web at which the last propellant is gone. */
double bl_burnback_web(const BlBurnback *burnback);
/* An estimate of the burn area's error, as a fraction of its peak. */
double bl_burnback_area_error(const BlBurnback *burnback);

/* ---- Patches ---- */

typedef struct {
  size_t station;
  size_t grain;   /* whose propellant it is */
  double web_end; /* where it is burnt out; zero for a patch that never burns */
  /* Its web advances at the propellant's burn rate divided by this. It is 1 except in a bonded grain that
   * burns faster or slower than the first of its group. */
  double rate_ratio;
} BlPatch;

size_t bl_burnback_patch_count(const BlBurnback *burnback);
BlPatch bl_burnback_patch(const BlBurnback *burnback, size_t patch);

typedef struct {
  double volume; /* propellant left; falls to exactly 0 at web_end */
  double sweep;  /* exactly -d(volume)/d(web), m2: gas is made at density * sweep * d(web)/dt */
  double area;   /* burning area; equal to `sweep` unless the rate varies in space */
} BlPatchState;

BlPatchState bl_burnback_patch_at(const BlBurnback *burnback, size_t patch, double web);

/* ---- Stations, from head to nozzle. They cover the chamber, without the nozzle's convergent. ---- */

size_t bl_burnback_station_count(const BlBurnback *burnback);
/* The count + 1 boundaries. Borrowed. */
const double *bl_burnback_station_edges(const BlBurnback *burnback);

/* Means over a station's length. */
typedef struct {
  double port_area; /* open to flow; exactly 0 where propellant fills the section */
  double gas_area;  /* all that is not propellant, with any clearance round an inhibited grain */
  double burning_perimeter;
  double wetted_perimeter; /* burning surface and bare wall */
} BlStationState;

/* Fills one state a station, from one web a patch. */
void bl_burnback_stations_at(const BlBurnback *burnback, const double *patch_webs, BlStationState *states);

/* ---- The whole motor ---- */

typedef struct {
  double mass;
  BlVec centre;              /* of gravity; keeps its last place as the mass goes to zero */
  double axial_inertia;      /* kg m2, about the centre of gravity */
  double transverse_inertia; /* likewise; the mean over the transverse axes */
} BlMassProperties;

/* Of the propellant, from one web a patch. Densities come from `motor`. */
BlMassProperties bl_burnback_mass_at(const BlBurnback *burnback, const BlMotor *motor,
                                     const double *patch_webs);

typedef struct {
  double burn_area, propellant_volume;
  double free_volume; /* of the chamber, without the nozzle's convergent */
  double wetted_area; /* burning surface and bare wall, without flat closures */
  BlMassProperties mass;
  BL_RESERVED;
} BlBurnbackTotals;

/* With the same web everywhere. */
BlBurnbackTotals bl_burnback_totals(const BlBurnback *burnback, const BlMotor *motor, double web);

/* The web, of the patches in `station`, at which gas first touches the case there; 0 where it is bare. */
double bl_burnback_exposure_web(const BlBurnback *burnback, size_t station);

/* ---- The field, for pictures and exports ---- */

/* Propellant remains, after a web w has burnt, where web > w and wall < 0. Both are signed distances that
 * vary smoothly across the surfaces. Far from a surface they may understate the distance. */
typedef struct {
  float web;  /* when the point burns; negative in the first gas */
  float wall; /* to inhibited surface; negative on the propellant's side */
} BlFieldSample;

BlFieldSample bl_burnback_sample(const BlBurnback *burnback, BlVec point);

/* Samples `planes` cross-sections at once, far faster than point by point. Each is `across` by `across`
 * points, x fastest, from -half_width to +half_width inclusive. False if cancelled. */
bool bl_burnback_sample_planes(const BlBurnback *burnback, const double *z, size_t planes, size_t across,
                               double half_width, BlFieldSample *samples, BlJob *job);
