/* The propellant of one slice, cell by cell. */
#include "burnback/ridge.h"
#include "core/parallel.h"

/* A share that a cell belongs to, in whole or in part. */
typedef struct {
  int source, grain;
  double weight;
} Owner;

/* The faces between the cells along a spoke, as arrays by ring. Corner c is further round if c & 1, and aft
 * if c & 2. */
typedef struct {
  float *web[4], *wall[4]; /* webs are in bins */
  float *least, *most, *outmost;
  float *holds; /* 1 if any corner is in propellant */
} Faces;

enum { FACE_ARRAYS = 12 };

typedef struct {
  const BlSlice *slice;
  double *left, part;
  Faces faces;
  size_t spoke, ring;
  size_t nodes[4]; /* the cell's corners in a plane */
  BlCell cell;
  Owner owners[BL_CELL_CORNERS];
  int owner_count;
  double slowness;
  Owner last_owner;
  BlBin *last_bins;
} Pass;

BL_INLINE float between(const float *a, const float *b, size_t node, float share) {
  return a[node] + share * (b[node] - a[node]);
}

static Faces faces_in(float *room, size_t rings) {
  Faces faces = {.least = room + 8 * rings, room + 9 * rings, room + 10 * rings, room + 11 * rings};
  for (size_t c = 0; c < 4; c++) {
    faces.web[c] = room + c * rings;
    faces.wall[c] = room + (4 + c) * rings;
  }
  return faces;
}

BL_VECTORISED static void load_faces(const BlSlice *slice, size_t node, size_t round, const Faces *faces) {
  float scale = (float)(slice->measures->bin_count / slice->measures->web);
  float *least = faces->least, *most = faces->most, *outmost = faces->outmost, *holds = faces->holds;
  size_t rings = slice->grid->rings;
  for (size_t i = 0; i < rings; i++) {
    least[i] = INFINITY;
    most[i] = outmost[i] = -INFINITY;
    holds[i] = 0;
  }
  for (int c = 0; c < 4; c++) {
    const BlPlane *a = slice->a, *b = slice->b, *own = c & 2 ? b : a;
    size_t at = node + (c & 1 ? round : 0);
    const float *webs[] = {a->web + at, b->web + at}, *walls[] = {a->wall + at, b->wall + at};
    const float *own_web = (own->first_web ? own->first_web : own->web) + at, *own_wall = own->wall + at;
    float share = (float)(c & 2 ? slice->to : slice->from), *web = faces->web[c], *wall = faces->wall[c];
#pragma omp simd
    for (size_t i = 0; i < rings; i++) {
      web[i] = scale * between(webs[0], webs[1], i, share);
      wall[i] = between(walls[0], walls[1], i, share);
      least[i] = MIN(least[i], web[i]);
      most[i] = MAX(most[i], web[i]);
      outmost[i] = MAX(outmost[i], wall[i]);
      holds[i] = (own_web[i] > 0) & (own_wall[i] < 0) ? 1 : holds[i];
    }
  }
}

static void add_owner(Pass *pass, Owner owner) {
  int i = 0;
  while (i < pass->owner_count &&
         (pass->owners[i].source != owner.source || pass->owners[i].grain != owner.grain))
    i++;
  owner.weight += i < pass->owner_count ? pass->owners[i].weight : 0;
  pass->owners[i] = owner;
  pass->owner_count += i == pass->owner_count;
}

/* Each corner in propellant has a vote. Along an edge the source moves smoothly, unless the edge crosses the
 * ridge where two fronts meet. */
static void find_owners(Pass *pass) {
  const BlSlice *slice = pass->slice;
  const BlPlane *a = slice->a, *b = slice->b;
  bool local = slice->row < 0 || slice->measures->window;
  pass->owners[0] = (Owner){slice->row, 0, 1};
  pass->owner_count = local && !a->slowness && !a->grain;
  pass->slowness = pass->owner_count;
  if (pass->owner_count > 0)
    return;
  double votes = 0, middle = (slice->from + slice->to) / 2;
  for (int c = 0; c < BL_CELL_CORNERS; c++) {
    const BlPlane *plane = c & 4 ? b : a;
    size_t node = pass->nodes[c & 3];
    if (!bl_plane_holds(plane, node))
      continue;
    bool smooth = fabsf(b->source[node] - a->source[node]) <= 1.5 * (b->z - a->z);
    double vote = c & 4 ? middle : 1 - middle;
    int source = bl_slice_source(slice, smooth ? between(a->source, b->source, node, (float)middle)
                                               : plane->source[node]);
    add_owner(pass, (Owner){source, plane->grain ? plane->grain[node] : 0, vote});
    pass->slowness += vote * (plane->slowness ? plane->slowness[node] : 1);
    votes += vote;
  }
  for (int i = 0; i < pass->owner_count; i++)
    pass->owners[i].weight /= votes;
  pass->slowness /= votes;
}

static BlBin *bins_of(Pass *pass, const Owner *owner) {
  if (!pass->last_bins || owner->source != pass->last_owner.source ||
      owner->grain != pass->last_owner.grain) {
    pass->last_bins = bl_slice_bins(pass->slice, owner->source, owner->grain);
    pass->last_owner = *owner;
  }
  return pass->last_bins;
}

/* The sine of the angle between the front's normal and the axis. */
static double side_share(const Pass *pass) {
  const float *web = pass->cell.web;
  const BlSlice *slice = pass->slice;
  double rise = (web[4] + web[5] + web[6] + web[7] - web[0] - web[1] - web[2] - web[3]) / 4.0;
  double cosine = rise * slice->measures->web / (slice->measures->bin_count * slice->length * pass->slowness);
  return sqrt(MAX(1 - cosine * cosine, 0));
}

/* Shares out the volumes in `left`. */
static void add_cell(Pass *pass, int first, int last, BlVec centre, bool has_front) {
  find_owners(pass);
  double length = pass->slice->length;
  BlBin unit = {1,
                pass->slowness,
                has_front ? pass->slowness * side_share(pass) : 0,
                centre.x,
                centre.y,
                centre.z,
                centre.z * centre.z + length * length / 12,
                centre.x * centre.x + centre.y * centre.y};
  for (const Owner *owner = pass->owners; owner < pass->owners + pass->owner_count; owner++) {
    BlBin *bins = bins_of(pass, owner);
    for (int k = first; k <= last; k++) {
      BlBin part = bl_bin_scaled(unit, owner->weight * (pass->left[k] - pass->left[k + 1]));
      bl_bin_add(&bins[k], &part);
    }
  }
}

static double whole_volume(const double *volumes) {
  return 3 * (volumes[0] + volumes[BL_CELL_TETRAHEDRA - 1]);
}

static void measure_cell(Pass *pass, bool beyond, const double *volumes, BlVec centre) {
  const Faces *faces = &pass->faces;
  size_t inner = pass->ring, outer = inner + pass->slice->stride;
  float top = (float)(pass->slice->measures->bin_count - 1);
  float least = MIN(faces->least[inner], faces->least[outer]),
        most = MAX(faces->most[inner], faces->most[outer]);
  int first = (int)CLAMP(least, 0, top), last = (int)MIN(most, top);
  for (int k = first; k <= last + 1; k++)
    pass->left[k] = 0;
  if (beyond)
    pass->left[last] = whole_volume(volumes);
  for (size_t c = 0; !beyond && c < 4; c++) {
    pass->cell.web[2 * c] = faces->web[c][inner];
    pass->cell.web[2 * c + 1] = faces->web[c][outer];
    pass->cell.wall[2 * c] = faces->wall[c][inner];
    pass->cell.wall[2 * c + 1] = faces->wall[c][outer];
  }
  float ring = (float)((top + 1) * pass->slice->grid->ring_step / pass->slice->measures->web);
  if (!beyond && least < top &&
      bl_cell_has_ridge(&pass->cell, (bl_slice_is_flat(pass->slice) ? 0.015F : 0.08F) * ring)) {
    /* The crest stands above the corners. */
    for (int most_bin = (int)MIN(most + ring, top); last < most_bin;)
      pass->left[++last + 1] = 0;
    bl_ridge_add_left(pass->slice, pass->spoke, pass->ring, &pass->cell, pass->part, first, last, pass->left);
  } else if (!beyond)
    bl_cell_add_left(&pass->cell, volumes, first, last, pass->left);
  add_cell(pass, first, last, centre, !beyond);
}

/* Cells beyond the window, summed along a spoke: their volume, and its first two moments in radius. */
static void add_beyond(Pass *pass, const double *sums, double cosine, double sine) {
  const BlSlice *slice = pass->slice;
  double volume = sums[0], z = slice->z;
  BlBin bin = {volume,
               volume,
               0,
               sums[1] * cosine,
               sums[1] * sine,
               volume * z,
               volume * (z * z + slice->length * slice->length / 12),
               sums[2]};
  bl_bin_add(&bins_of(pass, &(Owner){slice->row})[slice->measures->bin_count - 1], &bin);
}

static void measure_line(Pass *pass, size_t spoke, double (*volumes)[BL_CELL_TETRAHEDRA]) {
  const BlSlice *slice = pass->slice;
  const BlGrid *grid = slice->grid;
  const Faces *faces = &pass->faces;
  size_t stride = slice->stride, round = grid->spokes > 1 ? stride * grid->rings : 0;
  double angle = grid->symmetry.angle + ((double)spoke + (double)stride / 2) * grid->spoke_step;
  double cosine = cos(angle), sine = sin(angle), sums[3] = {0};
  float window = slice->measures->window ? (float)(slice->measures->bin_count - 1) : INFINITY;
  bool uniform = !slice->a->slowness && !slice->a->grain;
  load_faces(slice, spoke * grid->rings, round, faces);
  for (size_t ring = 0, outer = stride; ring + 1 < grid->rings; ring += stride, outer += stride) {
    if (faces->holds[ring] + faces->holds[outer] == 0 || MAX(faces->most[ring], faces->most[outer]) <= 0)
      continue;
    double radius = bl_grid_radius(grid, ring) + (double)stride * grid->ring_step / 2;
    /* On-line, most cells lie wholly beyond the window. */
    bool beyond = MIN(faces->least[ring], faces->least[outer]) >= window &&
                  MAX(faces->outmost[ring], faces->outmost[outer]) < 0;
    if (beyond && uniform) {
      double volume = whole_volume(volumes[ring]);
      sums[0] += volume;
      sums[1] += volume * radius;
      sums[2] += volume * radius * radius;
      continue;
    }
    for (size_t c = 0; c < 4; c++)
      pass->nodes[c] = spoke * grid->rings + ring + (c & 1) * stride + (c >> 1) * round;
    pass->spoke = spoke;
    pass->ring = ring;
    measure_cell(pass, beyond, volumes[ring], (BlVec){radius * cosine, radius * sine, slice->z});
  }
  if (sums[0] > 0)
    add_beyond(pass, sums, cosine, sine);
}

void bl_slice_measure_cells(const BlSlice *slice) {
  const BlGrid *grid = slice->grid;
  g_autofree double *left = g_new(double, slice->measures->bin_count + 1);
  double(*volumes)[BL_CELL_TETRAHEDRA] = g_malloc_n(grid->rings, sizeof *volumes);
  double part = slice->length * (grid->spokes > 1 ? (double)slice->stride / (double)(grid->spokes - 1) : 1);
  for (size_t ring = 0; ring + 1 < grid->rings; ring += slice->stride)
    bl_cell_volumes(bl_grid_radius(grid, ring), bl_grid_radius(grid, ring + slice->stride), part,
                    volumes[ring]);
  g_autofree float *room = g_new(float, FACE_ARRAYS * grid->rings);
  Pass pass = {slice, left, part, faces_in(room, grid->rings)};
  for (size_t spoke = slice->first_spoke; spoke < slice->last_spoke; spoke += slice->stride)
    measure_line(&pass, spoke, volumes);
  g_free(volumes);
}
