/* The field of the whole motor at any point. Where bodies are near each other, the one that the point is
 * deepest in, or nearest to, speaks. */
#include "burnback/private.h"
#include "core/parallel.h"

static BlFieldSample far_from_all(const BlBurnback *burnback) {
  float far = (float)(bl_assembly_radius(burnback->assembly) / 4);
  return (BlFieldSample){-far, far};
}

static bool is_near(const BlBurnback *burnback, const BlPlacedBody *body, double z) {
  double reach = far_from_all(burnback).wall;
  return z > body->head - reach && z < body->head + bl_grid_length(body->grid) + reach;
}

static BlFieldSample deeper(BlFieldSample a, BlFieldSample b) {
  return MIN(b.web, -b.wall) > MIN(a.web, -a.wall) ? b : a;
}

BlFieldSample bl_burnback_sample(const BlBurnback *burnback, BlVec point) {
  BlFieldSample best = far_from_all(burnback);
  for (const BlPlacedBody *body = burnback->bodies; body < burnback->bodies + burnback->body_count; body++) {
    if (!is_near(burnback, body, point.z))
      continue;
    BlGridLevel level = bl_grid_level(body->grid, point.z - body->head);
    BlGridPlace place = bl_grid_place(body->grid, point.x, point.y);
    best = deeper(best, bl_grid_sample(body->grid, &level, &place));
  }
  return best;
}

typedef struct {
  const BlBurnback *burnback;
  const BlPlacedBody *body;
  const double *z;
  const BlGridPlace *places;
  size_t size;
  BlFieldSample *samples;
} Sampler;

static void sample_plane(void *data, size_t index) {
  const Sampler *sampler = data;
  if (!is_near(sampler->burnback, sampler->body, sampler->z[index]))
    return;
  const BlGrid *grid = sampler->body->grid;
  BlGridLevel level = bl_grid_level(grid, sampler->z[index] - sampler->body->head);
  BlFieldSample *samples = sampler->samples + index * sampler->size;
  for (size_t i = 0; i < sampler->size; i++)
    samples[i] = deeper(samples[i], bl_grid_sample(grid, &level, &sampler->places[i]));
}

bool bl_burnback_sample_planes(const BlBurnback *burnback, const double *z, size_t planes, size_t across,
                               double half_width, BlFieldSample *samples, BlJob *job) {
  size_t size = across * across;
  g_autofree BlGridPlace *places = g_new(BlGridPlace, size);
  double step = 2 * half_width / (double)MAX(across - 1, 1);
  BlFieldSample far = far_from_all(burnback);
  for (size_t i = 0; i < planes * size; i++)
    samples[i] = far;
  for (const BlPlacedBody *body = burnback->bodies; body < burnback->bodies + burnback->body_count; body++) {
    for (size_t y = 0; y < across && (body == burnback->bodies || body->grid != body[-1].grid); y++)
      for (size_t x = 0; x < across; x++)
        places[y * across + x] =
            bl_grid_place(body->grid, (double)x * step - half_width, (double)y * step - half_width);
    if (!bl_parallel_for(job, planes, sample_plane, &(Sampler){burnback, body, z, places, size, samples}))
      return false;
  }
  return true;
}
