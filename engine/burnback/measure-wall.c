/* What a slice tells of the wall and of the way through. */
#include "burnback/measure.h"

/* The outermost surface along a spoke. */
typedef struct {
  double radius; /* 0 unless it is inhibited */
  double web, source;
} Skin;

static Skin skin_of(const BlGrid *grid, const BlPlane *plane, size_t spoke) {
  double place = MAX(plane->outer[spoke] - grid->first_radius, 0) / grid->ring_step;
  size_t ring = MIN((size_t)place, grid->rings - 2), node = spoke * grid->rings + ring;
  double web = plane->web[node] + (place - (double)ring) * (plane->web[node + 1] - plane->web[node]);
  return (Skin){plane->outer[spoke], MAX(web, 0), plane->source[node]};
}

static Skin skin_between(const BlSlice *slice, size_t spoke, double share) {
  Skin a = skin_of(slice->grid, slice->a, spoke), b = skin_of(slice->grid, slice->b, spoke);
  if (a.radius == 0 || b.radius == 0)
    return slice->from + slice->to < 1 ? a : b;
  bool smooth = fabs(b.source - a.source) <= 1.5 * (slice->b->z - slice->a->z);
  double middle = (slice->from + slice->to) / 2;
  return (Skin){a.radius + share * (b.radius - a.radius), a.web + share * (b.web - a.web),
                smooth         ? a.source + middle * (b.source - a.source)
                : middle < 0.5 ? a.source
                               : b.source};
}

/* Spreads a length of wall evenly over the webs from `least` to `most`. */
static void add_cover(const BlSlice *slice, BlBin *bins, double length, double least, double most) {
  int count = slice->measures->bin_count;
  double scale = count / slice->measures->web;
  double from = MIN(least * scale, count - 2e-6), to = CLAMP(most * scale, from + 1e-6, count);
  for (int k = (int)from; k < to; k++)
    bins[k].cover += length * (MIN(to, k + 1) - MAX(from, k)) / (to - from);
}

/* The least web on the inside of the outermost wall; 0 if gas is there from the start. */
static double open_web(const BlGrid *grid, const BlPlane *plane) {
  double least = INFINITY;
  for (size_t spoke = 0; spoke < grid->spokes; spoke++) {
    if (plane->outer[spoke] == 0 || plane->ported[spoke] > 0)
      return 0;
    for (size_t ring = 0; ring < grid->rings && bl_grid_radius(grid, ring) < plane->outer[spoke]; ring++) {
      size_t node = spoke * grid->rings + ring;
      if (bl_plane_holds(plane, node))
        least = MIN(least, MAX(plane->web[node], 0));
    }
  }
  return least < INFINITY ? least : 0;
}

BlRow bl_slice_measure_wall(const BlSlice *slice) {
  const BlGrid *grid = slice->grid;
  double part = slice->length / (double)MAX(grid->spokes - 1, 1), widest = 0, bare = 0;
  BlRow row = {.exposure_web = INFINITY};
  for (size_t spoke = 0; spoke < MAX(grid->spokes - 1, 1); spoke++) {
    double least = INFINITY, most = 0, covered = 0, source = 0;
    for (int c = 0; c < 4; c++) {
      Skin skin = skin_between(slice, MIN(spoke + c % 2, grid->spokes - 1), c / 2 ? slice->to : slice->from);
      row.exposure_web = MIN(row.exposure_web, skin.radius > 0 ? skin.web : 0);
      row.envelope += G_PI * skin.radius * skin.radius * part / 4;
      widest = MAX(widest, skin.radius);
      *(skin.radius > 0 ? &covered : &bare) += part / 4;
      least = skin.radius > 0 ? MIN(least, skin.web) : least;
      most = skin.radius > 0 ? MAX(most, skin.web) : most;
      source = skin.radius > 0 ? skin.source : source;
    }
    size_t node = spoke * grid->rings + grid->rings - 2;
    if (covered > 0)
      add_cover(
          slice,
          bl_slice_bins(slice, bl_slice_source(slice, source), slice->a->grain ? slice->a->grain[node] : 0),
          covered, least, most);
  }
  /* Where a slot reaches the wall, the wall is taken to carry on across it. */
  row.envelope += G_PI * widest * widest * bare;
  row.bare_length = widest > 0 ? 0 : slice->length;
  double a = open_web(grid, slice->a), b = open_web(grid, slice->b);
  row.open_web = a + (b > a ? slice->to : slice->from) * (b - a);
  return row;
}
