#include "plot/planes.h"

#include <glib.h>

#include "plot/plot-private.h"

enum {
  MOST_PLACES = 4096,
  MARGIN = 2,      /* places beyond each end */
  PROBE = 18,      /* points across the coarse sampling that finds where the field bends */
  WIDEST_GAP = 32, /* in places, so that nothing that the probe misses is lost altogether */
};

/* The error allowed in interpolating between planes, in cells. */
#define TOLERANCE 0.04

typedef struct {
  const BlFieldSample *samples;
  const double *z;
  const bool *fixed;
  double near; /* only this near to propellant does the field matter */
} Probe;

static bool interpolates(const Probe *probe, size_t first, size_t last, double tolerance) {
  const size_t size = (size_t)PROBE * PROBE;
  const BlFieldSample *a = probe->samples + first * size, *b = probe->samples + last * size;
  for (size_t place = first + 1; place < last; place++) {
    const BlFieldSample *between = probe->samples + place * size;
    float share = (float)((probe->z[place] - probe->z[first]) / (probe->z[last] - probe->z[first]));
    if (probe->fixed[place])
      return false;
    for (size_t i = 0; i < size; i++) {
      if (between[i].wall > probe->near || between[i].web < -probe->near)
        continue;
      if (fabsf(a[i].web + share * (b[i].web - a[i].web) - between[i].web) > tolerance)
        return false;
      if (between[i].wall > -probe->near &&
          fabsf(a[i].wall + share * (b[i].wall - a[i].wall) - between[i].wall) > tolerance)
        return false;
    }
  }
  return true;
}

static void thin(BlPlanes *planes, const Probe *probe, double tolerance) {
  planes->count = 0;
  for (size_t place = 0; place + 1 < planes->lattice;) {
    size_t stride = 1;
    while (stride < WIDEST_GAP && place + 2 * stride < planes->lattice &&
           interpolates(probe, place, place + 2 * stride, tolerance))
      stride *= 2;
    planes->places[planes->count++] = place;
    place += stride;
  }
  planes->places[planes->count++] = planes->lattice - 1;
}

/* Two grains that abut burn apart from a seam of no width, which only a plane right on it can show. */
static void fix_plane(const BlPlanes *planes, double end, double *z, bool *fixed) {
  double place = round((end - planes->z_first) / planes->pitch);
  if (place > 0 && place < planes->lattice - 1) {
    z[(size_t)place] = end;
    fixed[(size_t)place] = true;
  }
}

BlPlanes bl_planes_choose(const BlBurnback *field, double cell, size_t most, BlJob *job) {
  const BlAssembly *assembly = bl_burnback_assembly(field);
  double length = bl_assembly_length(assembly);
  size_t steps = (size_t)fmin(fmax(ceil(length / cell), 8), MOST_PLACES - 2 * MARGIN - 1);
  BlPlanes planes = {-MARGIN * length / steps, length / steps, steps + 2 * (size_t)MARGIN + 1};
  planes.places = g_new(size_t, planes.lattice);
  planes.z = g_new(double, planes.lattice);
  g_autofree bool *fixed = g_new0(bool, planes.lattice);
  for (size_t i = 0; i < planes.lattice; i++)
    planes.z[i] = planes.z_first + i * planes.pitch;
  for (size_t i = 0; i < bl_assembly_grain_count(assembly); i++) {
    fix_plane(&planes, bl_assembly_grain(assembly, i).z_head, planes.z, fixed);
    fix_plane(&planes, bl_assembly_grain(assembly, i).z_aft, planes.z, fixed);
  }
  g_autofree BlFieldSample *samples = g_new(BlFieldSample, planes.lattice * PROBE * PROBE);
  if (!bl_burnback_sample_planes(field, planes.z, planes.lattice, PROBE, 0.97 * bl_assembly_radius(assembly),
                                 samples, job))
    return planes;
  Probe probe = {samples, planes.z, fixed, 4 * fmax(cell, planes.pitch)};
  double tolerance = TOLERANCE * cell;
  do {
    thin(&planes, &probe, tolerance);
    tolerance *= 2;
  } while (planes.count > most && tolerance < length);
  for (size_t i = 0; i < planes.count; i++)
    planes.z[i] = planes.z[planes.places[i]];
  return planes;
}

void bl_planes_clear(BlPlanes *planes) {
  g_clear_pointer(&planes->places, g_free);
  g_clear_pointer(&planes->z, g_free);
}

double bl_stations_value(const BlBurnback *burnback, const double *values, double z) {
  size_t count = bl_burnback_station_count(burnback);
  const double *edges = bl_burnback_station_edges(burnback);
  size_t edge = MIN(bl_lower_bound(edges, count + 1, z), count);
  if (edge > 0 && z < (edges[edge - 1] + edges[edge]) / 2)
    edge--;
  if (edge == 0 || edge == count)
    return values[edge == 0 ? 0 : count - 1];
  double share = (2 * z - edges[edge - 1] - edges[edge]) / (edges[edge + 1] - edges[edge - 1]);
  return values[edge - 1] + share * (values[edge] - values[edge - 1]);
}
