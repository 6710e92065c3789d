#include "flow/round-grain.h"

#include "core/table.h"

#include <glib.h>

enum { RINGS = 64, ACROSS = 64, MOST_PLANES = 2000 };
/* As shares of the radius. Inhibited surface is moved out by the first, so that no film of gas lies between
 * it and the case. A grain is round if next to none of it is further than the second from being so. */
static const double overlap = 0.01, unevenness = 0.02;

double flow_station_value(const BlGrainState *grain, const double *values, double x) {
  double share = 0;
  size_t station = bl_table_locate(grain->edges, grain->station_count + 1, x, &share);
  size_t other = share < 0.5 ? MAX(station, 1) - 1 : MIN(station + 1, grain->station_count - 1);
  double own = bl_grain_state_length(grain, station);
  return values[station] + (values[other] - values[station]) * fabs(share - 0.5) * 2 * own /
                               (own + bl_grain_state_length(grain, other));
}

/* One cross-section. */
typedef struct {
  const BlBurnback *burnback;
  double x, web, radius;
  double reach; /* how far from the axis there may be propellant */
} Plane;

FlowGrainSample flow_grain_sample(BlFieldSample field, double web, double radius) {
  float shelter = (float)(overlap * radius) - field.wall;
  return (FlowGrainSample){MIN(field.web - (float)web, shelter), shelter};
}

bool flow_grain_sample_burns(FlowGrainSample sample, double radius) {
  return sample.shelter - sample.depth > overlap * radius / 2;
}

static FlowGrainSample judge(const Plane *plane, BlFieldSample field) {
  return flow_grain_sample(field, plane->web, plane->radius);
}

static void sample_ray(const Plane *plane, FlowGrainSample *rings) {
  for (int j = 0; j <= RINGS; j++)
    rings[j] =
        judge(plane, bl_burnback_sample(plane->burnback, (BlVec){plane->radius * j / RINGS, 0, plane->x}));
}

static int compare_depths(const void *a, const void *b) {
  float first = ((const FlowGrainSample *)a)->depth, second = ((const FlowGrainSample *)b)->depth;
  return (first > second) - (first < second);
}

/* Fills `disc` with samples of equal area, and returns how many. Adds to `misfits` those that the ray's
 * `rings` put on the wrong side of the surface. */
static int sample_disc(const Plane *plane, const FlowGrainSample *rings, FlowGrainSample *disc,
                       int *misfits) {
  BlFieldSample fields[ACROSS * ACROSS];
  bl_burnback_sample_planes(plane->burnback, &plane->x, 1, ACROSS, plane->radius, fields, NULL);
  int count = 0;
  for (int i = 0; i < ACROSS * ACROSS; i++) {
    int row = i / ACROSS;
    double share = hypot(2.0 * (i % ACROSS) / (ACROSS - 1) - 1, 2.0 * row / (ACROSS - 1) - 1);
    if (share * plane->radius > plane->reach)
      continue;
    float depth = (disc[count++] = judge(plane, fields[i])).depth, ring = rings[lround(share * RINGS)].depth;
    *misfits += depth * ring < 0 && fabsf(depth - ring) > unevenness * plane->radius;
  }
  return count;
}

/* Lays the samples out from the axis in order of depth, so that every contour keeps its area. */
static void rearrange(const Plane *plane, FlowGrainSample *disc, int count, FlowGrainSample *rings) {
  float shelter = -INFINITY;
  for (int i = 0; i < count; i++)
    shelter = MAX(shelter, disc[i].shelter);
  qsort(disc, (size_t)count, sizeof *disc, compare_depths);
  for (int j = 0; count > 0 && j <= RINGS; j++) {
    double share = fmin(plane->radius * j / RINGS / plane->reach, 1);
    rings[j] = (FlowGrainSample){disc[lround(share * share * (count - 1))].depth, shelter};
  }
}

static double widest_grain(const BlAssembly *assembly) {
  double radius = 0;
  for (size_t i = 0; i < bl_assembly_grain_count(assembly); i++)
    radius = fmax(radius, bl_assembly_grain(assembly, i).radius);
  return radius;
}

FlowRoundGrain flow_round_grain_new(const BlGrainState *grain, const double *webs,
                                    const FlowChannel *channel) {
  const BlAssembly *assembly = bl_burnback_assembly(grain->burnback);
  double radius = bl_assembly_radius(assembly), length = channel->inlet + radius / 8,
         widest = widest_grain(assembly);
  int planes = (int)fmin(fmax(RINGS / 2.0 * length / radius, RINGS), MOST_PLANES), misfits = 0;
  size_t size = (size_t)(planes + 1) * (RINGS + 1);
  FlowGrainSample *rays = g_new(FlowGrainSample, size), *sorted = g_new(FlowGrainSample, size),
                  disc[ACROSS * ACROSS];

  for (size_t i = 0; i <= (size_t)planes; i++) {
    double x = length * (double)i / planes;
    Plane plane = {grain->burnback, x, flow_station_value(grain, webs, x), radius,
                   fmin(flow_channel_wall(channel, fmin(x, channel->inlet)), widest)};
    FlowGrainSample *rings = rays + i * (RINGS + 1);
    sample_ray(&plane, rings);
    rearrange(&plane, disc, sample_disc(&plane, rings, disc, &misfits),
              memcpy(sorted + i * (RINGS + 1), rings, (RINGS + 1) * sizeof *rings));
  }
  bool round = misfits < planes;
  g_free(round ? sorted : rays);
  return (FlowRoundGrain){round, planes, length, radius, round ? rays : sorted};
}

void flow_round_grain_clear(FlowRoundGrain *round) {
  g_free(round->samples);
}

/* The depth in x, and the shelter in y. */
static BlVec interpolate(const FlowRoundGrain *round, BlVec point) {
  double u = CLAMP(point.x / round->length, 0, 1) * round->planes,
         v = CLAMP(point.y / round->radius, 0, 1) * RINGS;
  int i = MIN((int)u, round->planes - 1), j = MIN((int)v, RINGS - 1);
  BlVec ends[2];
  for (int k = 0; k < 2; k++) {
    const FlowGrainSample *at = &round->samples[(i + k) * (RINGS + 1) + j];
    ends[k] = bl_vec_mix((BlVec){at[0].depth, at[0].shelter}, (BlVec){at[1].depth, at[1].shelter}, v - j);
  }
  return bl_vec_mix(ends[0], ends[1], u - i);
}

FlowGrainSample flow_round_grain_at(const FlowRoundGrain *round, BlVec point) {
  BlVec found = point.x > round->length ? (BlVec){-round->radius} : interpolate(round, point);
  return (FlowGrainSample){(float)found.x, (float)found.y};
}
