/* The propellant of one slice, cell by cell. */
#include "burnback/measure.h"
#include "burnback/simplex.h"

/* A share that a cell belongs to, in whole or in part. */
typedef struct {
  BlBin *bins;
  double weight;
} Owner;

typedef struct {
  const BlSlice *slice;
  double *left;
  size_t nodes[4]; /* the cell's corners in a plane */
  BlCell cell;
  Owner owners[BL_CELL_CORNERS];
  int owner_count;
  double slowness;
} Pass;

static float between(const float *a, const float *b, size_t node, double share) {
  return a[node] + (float)share * (b[node] - a[node]);
}

/* False if no corner is in propellant. Webs are in bins. */
static bool load_cell(Pass *pass) {
  const BlSlice *slice = pass->slice;
  float scale = (float)(slice->measures->bin_count / slice->measures->web);
  bool any = false;
  for (int c = 0; c < 4; c++)
    any |= bl_plane_holds(slice->a, pass->nodes[c]) || bl_plane_holds(slice->b, pass->nodes[c]);
  for (int c = 0; any && c < BL_CELL_CORNERS; c++) {
    double share = c & 4 ? slice->to : slice->from;
    pass->cell.web[c] = scale * between(slice->a->web, slice->b->web, pass->nodes[c & 3], share);
    pass->cell.wall[c] = between(slice->a->wall, slice->b->wall, pass->nodes[c & 3], share);
  }
  return any;
}

static void add_owner(Pass *pass, double source_z, int grain, double weight) {
  BlBin *bins = bl_slice_bins(pass->slice, source_z, grain);
  int i = 0;
  while (i < pass->owner_count && pass->owners[i].bins != bins)
    i++;
  if (i == pass->owner_count)
    pass->owners[pass->owner_count++] = (Owner){bins, 0};
  pass->owners[i].weight += weight;
}

/* Each corner in propellant has a vote. Along an edge the source moves smoothly, unless the edge crosses the
 * ridge where two fronts meet. */
static void find_owners(Pass *pass) {
  const BlSlice *slice = pass->slice;
  const BlPlane *a = slice->a, *b = slice->b;
  double votes = 0, middle = (slice->from + slice->to) / 2;
  pass->owner_count = 0;
  pass->slowness = 0;
  for (int c = 0; c < BL_CELL_CORNERS; c++) {
    const BlPlane *plane = c & 4 ? b : a;
    size_t node = pass->nodes[c & 3];
    if (!bl_plane_holds(plane, node))
      continue;
    bool smooth = fabsf(b->source[node] - a->source[node]) <= 1.5 * (b->z - a->z);
    double vote = c & 4 ? middle : 1 - middle;
    add_owner(pass, smooth ? between(a->source, b->source, node, middle) : plane->source[node],
              plane->grain ? plane->grain[node] : 0, vote);
    pass->slowness += vote * (plane->slowness ? plane->slowness[node] : 1);
    votes += vote;
  }
  for (int i = 0; i < pass->owner_count; i++)
    pass->owners[i].weight /= votes;
  pass->slowness /= votes;
}

/* The sine of the angle between the front's normal and the axis. */
static double side_share(const Pass *pass) {
  const float *web = pass->cell.web;
  const BlSlice *slice = pass->slice;
  double rise = (web[4] + web[5] + web[6] + web[7] - web[0] - web[1] - web[2] - web[3]) / 4.0;
  double cosine = rise * slice->measures->web / (slice->measures->bin_count * slice->length * pass->slowness);
  return sqrt(MAX(1 - cosine * cosine, 0));
}

static void add_cell(Pass *pass, const double *volumes, BlVec centre) {
  float least = pass->cell.web[0], most = least;
  for (int c = 1; c < BL_CELL_CORNERS; c++) {
    least = MIN(least, pass->cell.web[c]);
    most = MAX(most, pass->cell.web[c]);
  }
  int bins = pass->slice->measures->bin_count;
  int first = (int)CLAMP(least, 0, bins - 1), last = (int)CLAMP(most, 0, bins - 1);
  memset(pass->left + first, 0, (last - first + 2) * sizeof(double));
  bl_cell_add_left(&pass->cell, volumes, first, last, pass->left);
  find_owners(pass);
  double length = pass->slice->length, side = pass->slowness * side_share(pass);
  double zz = centre.z * centre.z + length * length / 12, rr = centre.x * centre.x + centre.y * centre.y;
  for (const Owner *owner = pass->owners; owner < pass->owners + pass->owner_count; owner++)
    for (int k = first; k <= last; k++) {
      double volume = owner->weight * (pass->left[k] - pass->left[k + 1]);
      BlBin *bin = &owner->bins[k];
      bin->volume += volume;
      bin->surface += volume * pass->slowness;
      bin->side += volume * side;
      bin->x += volume * centre.x;
      bin->y += volume * centre.y;
      bin->z += volume * centre.z;
      bin->zz += volume * zz;
      bin->rr += volume * rr;
    }
}

void bl_slice_measure_cells(const BlSlice *slice) {
  const BlGrid *grid = slice->grid;
  g_autofree double *left = g_new(double, slice->measures->bin_count + 1);
  Pass pass = {slice, left};
  size_t stride = slice->stride, round = grid->spokes > 1 ? stride * grid->rings : 0;
  double part = slice->length * (grid->spokes > 1 ? (double)stride / (double)(grid->spokes - 1) : 1);
  for (size_t spoke = slice->first_spoke; spoke < slice->last_spoke; spoke += stride) {
    double angle = grid->symmetry.angle + ((double)spoke + (double)stride / 2) * grid->spoke_step;
    double cosine = cos(angle), sine = sin(angle);
    for (size_t ring = 0; ring + 1 < grid->rings; ring += stride) {
      size_t node = spoke * grid->rings + ring;
      memcpy(pass.nodes, (size_t[]){node, node + stride, node + round, node + round + stride},
             sizeof pass.nodes);
      if (!load_cell(&pass))
        continue;
      double inner = bl_grid_radius(grid, ring), outer = bl_grid_radius(grid, ring + stride);
      double volumes[BL_CELL_TETRAHEDRA], radius = (inner + outer) / 2;
      bl_cell_volumes(inner, outer, volumes);
      for (int i = 0; i < BL_CELL_TETRAHEDRA; i++)
        volumes[i] *= part;
      add_cell(&pass, volumes, (BlVec){radius * cosine, radius * sine, slice->z});
    }
  }
}
