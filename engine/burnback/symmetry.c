/* A symmetry holds if it carries a point of every triangle onto surface of the same kind. */
#include <complex.h>

#include "burnback/solid.h"
#include "core/hash.h"
#include "core/parallel.h"

enum { MOST_FOLDS = 64, QUICK_SAMPLES = 150, PARTS = 16 };

typedef struct {
  const BlSolid *solid;
  double tolerance;
  size_t failed; /* the triangle that broke the last candidate, and is likely to break the next */
  const BlJob *job;
  BlNearest nearest[4];
} Trial;

/* One of the symmetry's moves, chosen by `draw`. Single steps alone would pass a slightly oval part. */
static BlVec move(const BlSymmetry *symmetry, BlVec p, uint64_t draw) {
  double turn = symmetry->fold == 0 ? (double)(draw % 9973) / 9973
                : symmetry->mirror  ? (double)(draw % symmetry->fold) / symmetry->fold
                                    : (double)(1 + draw % (symmetry->fold - 1)) / symmetry->fold;
  double angle = 2 * G_PI * turn + (symmetry->mirror ? 2 * symmetry->angle : 0),
         y = symmetry->mirror ? -p.y : p.y;
  return (BlVec){p.x * cos(angle) - y * sin(angle), p.x * sin(angle) + y * cos(angle), p.z};
}

static bool maps(Trial *trial, BlSymmetry *symmetry, size_t index, uint64_t draw) {
  const BlTriangle *t = &trial->solid->soup.at[index];
  const BlTree *tree = bl_solid_tree_of(trial->solid, t);
  BlVec p = bl_vec_mix(bl_triangle_centre(t), t->p[draw % 3], (double)(draw >> 8 & 15) / 16);
  BlNearest *nearest = &trial->nearest[t->kind];
  if (tree && !bl_tree_nearest(tree, move(symmetry, p, draw >> 16), trial->tolerance, nearest)) {
    trial->failed = index;
    return false;
  }
  symmetry->deviation = MAX(symmetry->deviation, tree ? nearest->distance : 0);
  return true;
}

/* One share of the test of every triangle. */
typedef struct {
  Trial trial;
  BlSymmetry symmetry;
  bool holds;
} Part;

static void test_part(void *data, size_t index) {
  Part *part = (Part *)data + index;
  /* A mesh of few, large triangles gets several points on each. */
  size_t count = part->trial.solid->soup.count, samples = MAX(count, 1000);
  part->holds = true;
  for (size_t i = samples * index / PARTS; part->holds && i < samples * (index + 1) / PARTS; i++)
    part->holds = maps(&part->trial, &part->symmetry, i % count, bl_hash_word(3, i));
}

static bool holds(Trial *trial, BlSymmetry *symmetry) {
  for (size_t i = 0; i < QUICK_SAMPLES; i++)
    if (!maps(trial, symmetry, i < 8 ? trial->failed : bl_hash_word(1, i) % trial->solid->soup.count,
              bl_hash_word(2, i)))
      return false;
  Part parts[PARTS];
  for (size_t i = 0; i < PARTS; i++)
    parts[i] = (Part){*trial, *symmetry};
  bl_parallel_for(trial->job, PARTS, test_part, parts);
  for (size_t i = 0; i < PARTS; i++) {
    symmetry->deviation = MAX(symmetry->deviation, parts[i].symmetry.deviation);
    if (!parts[i].holds) {
      trial->failed = parts[i].trial.failed;
      return false;
    }
  }
  return true;
}

/* The integral of (x + iy)^order over the burning surface; over a triangle it is twice the area times the
 * complete symmetric polynomial of its corners, divided by (order + 1)(order + 2). With a mirror plane at
 * angle a, its phase is order * a, give or take half a turn. */
static double complex moment(const BlSolid *solid, int order) {
  double complex sum = 0;
  for (const BlTriangle *t = solid->soup.at; t < solid->soup.at + solid->soup.count; t++) {
    if (t->kind == BL_SURFACE_INHIBITED)
      continue;
    double complex w[3], h[3] = {1, 1, 1};
    for (int k = 0; k < 3; k++)
      w[k] = (t->p[k].x + I * t->p[k].y) / solid->most_radius;
    for (int n = 0; n < order; n++) {
      h[0] = h[0] * w[0];
      h[1] = h[0] + h[1] * w[1];
      h[2] = h[1] + h[2] * w[2];
    }
    sum += bl_triangle_area(t) * h[2];
  }
  return sum;
}

static BlSymmetry with_mirror(Trial *trial, BlSymmetry rotation) {
  int fold = rotation.fold;
  /* The file's own planes first, since they are exact; then what the moments suggest. */
  double angle = 0;
  for (int i = 0; i < 5; i++) {
    int order = i < 3 ? fold : 2 * fold;
    angle = i < 2 ? i * G_PI_2 : i < 4 ? carg(moment(trial->solid, order)) / order : angle + G_PI / order;
    BlSymmetry candidate = {fold, true, angle, rotation.deviation};
    if (holds(trial, &candidate))
      return candidate;
  }
  return rotation;
}

BlSymmetry bl_symmetry_find(const BlSolid *solid, double tolerance, const BlJob *job) {
  Trial trial = {solid, tolerance, 0, job};
  BlSymmetry candidate = {0};
  if (holds(&trial, &candidate))
    return candidate;
  for (int fold = MOST_FOLDS; fold > 1; fold--) {
    candidate = (BlSymmetry){fold};
    if (holds(&trial, &candidate))
      return with_mirror(&trial, candidate);
  }
  return with_mirror(&trial, (BlSymmetry){1});
}
