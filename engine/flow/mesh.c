#include "flow/mesh.h"

/* Openings this much smaller than their cell's surface are round-off. */
static const double least_opening = 1e-9;

typedef struct {
  uint64_t key;
  int cell;
} Entry;

typedef struct {
  const FlowDomain *domain;
  const GArray *blocks, *left_out;
  int rank;
  GArray *cells, *faces, *rims;
  GArray *openings; /* FlowCut's faces, for each cell */
  GArray *walls;    /* and its wall_centre */
  GArray *entries;  /* of this rank's cells, by key */
  GArray *sent, *received;
} Builder;

typedef struct {
  FlowOpening faces[6];
} Openings;

static const void *find(const GArray *sorted, FlowPlace place) {
  uint64_t key = flow_place_key(place);
  if (!sorted || sorted->len == 0)
    return NULL;
  return bsearch(&key, sorted->data, sorted->len, g_array_get_element_size((GArray *)sorted),
                 flow_compare_keys);
}

/* Along x, then round the axis, then outward: the order in which the solvers sweep. */
static int compare_places(const void *a, const void *b) {
  static const int axes[] = {0, 2, 1};
  const FlowPlace *first = a, *second = b;
  for (int i = 0; i < 3; i++) {
    int apart = (first->at[axes[i]] << (FLOW_MOST_LEVEL - first->level)) -
                (second->at[axes[i]] << (FLOW_MOST_LEVEL - second->level));
    if (apart != 0)
      return apart;
  }
  return 0;
}

static void add_cell(Builder *builder, FlowPlace place) {
  FlowCut cut = flow_domain_cut(builder->domain, place);
  if (cut.volume <= 0 || find(builder->left_out, place))
    return;
  FlowCell cell = {place, cut.centre, cut.volume, cut.hoop, cut.fraction};
  Entry entry = {flow_place_key(place), (int)builder->cells->len};
  g_array_append_val(builder->cells, cell);
  g_array_append_val(builder->entries, entry);
  g_array_append_vals(builder->openings, cut.faces, 1);
  g_array_append_vals(builder->walls, cut.chord_count > 0 ? &cut.wall_centre : &cut.centre, 1);
}

static void add_cells(Builder *builder) {
  g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(FlowPlace));
  for (guint b = 0; b < builder->blocks->len; b++) {
    const FlowBlock *block = &g_array_index(builder->blocks, FlowBlock, b);
    for (int c = 0; block->owner == builder->rank && c < flow_block_size(builder->domain->dimension); c++) {
      FlowPlace place = flow_block_cell(flow_key_place(block->key), c);
      g_array_append_val(places, place);
    }
  }
  g_array_sort(places, compare_places);
  for (guint i = 0; i < places->len; i++)
    add_cell(builder, g_array_index(places, FlowPlace, i));
  g_array_sort(builder->entries, flow_compare_keys);
}

/* Until the cells' centres are all known, `reach` holds the face's own. */
static void add_face(Builder *builder, int cell, int other, int side, FlowOpening opening) {
  double area = bl_vec_length(opening.area);
  bool high = side % 2;
  FlowFace face = {{high ? cell : other, high ? other : cell},
                   side / 2,
                   area,
                   bl_vec_scale(opening.area, (high ? 1 : -1) / area),
                   {opening.centre, opening.centre}};
  g_array_append_val(builder->faces, face);
}

static FlowOpening turned(FlowOpening opening) {
  opening.area = bl_vec_scale(opening.area, -1);
  return opening;
}

/* Both ranks must take the same view of a face: that of the finer cell, or else of the lower. Until the
 * copies are numbered, a face names one as -1 less its place in `received`. */
static void join_foreign(Builder *builder, int cell, int side, FlowPlace place, int owner) {
  FlowPlace own = g_array_index(builder->cells, FlowCell, cell).place;
  FlowCut cut = flow_domain_cut(builder->domain, place);
  bool ours = own.level > place.level || (own.level == place.level && side % 2);
  FlowOpening opening =
      ours ? g_array_index(builder->openings, Openings, cell).faces[side] : turned(cut.faces[side ^ 1]);
  if (cut.volume <= 0 || opening.span <= 0 || find(builder->left_out, place))
    return;
  add_face(builder, cell, -1 - (int)builder->received->len, side, opening);
  g_array_append_val(builder->sent, ((FlowLink){flow_place_key(own), owner, cell}));
  g_array_append_val(builder->received, ((FlowLink){flow_place_key(place), owner}));
}

/* False if the mesh has no cell of that level there. */
static bool join(Builder *builder, int cell, int side, FlowPlace place) {
  const FlowBlock *block = find(builder->blocks, flow_place_block(place));
  if (!block)
    return false;
  int level = g_array_index(builder->cells, FlowCell, cell).place.level;
  FlowOpening opening = g_array_index(builder->openings, Openings, cell).faces[side];
  if (block->owner != builder->rank) {
    join_foreign(builder, cell, side, place, block->owner);
  } else if (opening.span > 0 && (level > place.level || (level == place.level && side % 2))) {
    const Entry *other = find(builder->entries, place);
    if (other)
      add_face(builder, cell, other->cell, side, opening);
  }
  return true;
}

static void add_rim(Builder *builder, int cell, int side, FlowOpening opening, BlVec normal) {
  BlVec reach = bl_vec_sub(opening.centre, g_array_index(builder->cells, FlowCell, cell).centre);
  FlowRim rim = {cell,
                 side,
                 bl_vec_length(opening.area),
                 opening.span,
                 normal,
                 opening.centre,
                 fmax(bl_vec_dot(reach, normal), 0.01 * bl_vec_length(reach))};
  g_array_append_val(builder->rims, rim);
}

/* On the axis a face has no area, but still mirrors the flow. */
static void add_side(Builder *builder, int cell, int side) {
  FlowOpening opening = g_array_index(builder->openings, Openings, cell).faces[side];
  bool on_axis = builder->domain->axisymmetric && bl_vec_length(opening.area) == 0;
  if (opening.span > 0)
    add_rim(builder, cell, side, opening, on_axis ? (BlVec){0, -1, 0} : bl_vec_unit(opening.area));
}

static void look_across(Builder *builder, int cell, int side) {
  const FlowDomain *domain = builder->domain;
  FlowPlace next = g_array_index(builder->cells, FlowCell, cell).place;
  int axis = side / 2, extent = domain->cells[axis] << next.level;
  next.at[axis] += side % 2 ? 1 : -1;
  if (domain->ring && axis == domain->dimension - 1)
    next.at[axis] = (next.at[axis] + extent) % extent;
  if (next.at[axis] < 0 || next.at[axis] == extent)
    add_side(builder, cell, side);
  else if (!join(builder, cell, side, next) &&
           !(next.level > 0 && join(builder, cell, side, flow_place_parent(next))))
    for (int child = 0; child < 1 << domain->dimension; child++)
      if ((child >> axis & 1) != side % 2)
        join(builder, cell, side, flow_place_child(next, child));
}

static void number_ghosts(Builder *builder) {
  g_autoptr(GArray) asked = g_array_copy(builder->received);
  flow_links_sort(builder->received);
  flow_links_sort(builder->sent);
  g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(Entry));
  for (guint i = 0; i < builder->received->len; i++)
    g_array_append_val(entries, ((Entry){g_array_index(builder->received, FlowLink, i).key,
                                         (int)(builder->cells->len + i)}));
  g_array_sort(entries, flow_compare_keys);
  for (guint f = 0; f < builder->faces->len; f++)
    for (int *cell = g_array_index(builder->faces, FlowFace, f).cells, *end = cell + 2; cell < end; cell++)
      if (*cell < 0)
        *cell = ((const Entry *)find(entries, flow_key_place(g_array_index(asked, FlowLink, -1 - *cell).key)))
                    ->cell;
}

/* The wall is whatever closes the cell, so uniform pressure exerts no force, however the cut fell. */
static void close_cells(Builder *builder, int count) {
  FlowCell *cells = (FlowCell *)(void *)builder->cells->data;
  g_autofree BlVec *gaps = g_new0(BlVec, builder->cells->len + 1);
  for (guint f = 0; f < builder->faces->len; f++) {
    const FlowFace *face = &g_array_index(builder->faces, FlowFace, f);
    for (int s = 0; s < 2; s++) {
      gaps[face->cells[s]] = bl_vec_step(gaps[face->cells[s]], s ? face->area : -face->area, face->normal);
      cells[face->cells[s]].surface += face->area;
    }
  }
  for (guint r = 0; r < builder->rims->len; r++) {
    const FlowRim *rim = &g_array_index(builder->rims, FlowRim, r);
    gaps[rim->cell] = bl_vec_step(gaps[rim->cell], -rim->area, rim->normal);
    cells[rim->cell].surface += rim->area;
  }
  for (int c = 0; c < count; c++) {
    FlowOpening wall = {bl_vec_add(gaps[c], (BlVec){0, cells[c].hoop, 0}),
                        g_array_index(builder->walls, BlVec, c)};
    double area = bl_vec_length(wall.area);
    if (area <= least_opening * cells[c].surface)
      continue;
    cells[c].surface += area;
    if (cells[c].fraction == 1)
      wall.centre = bl_vec_step(cells[c].centre, cells[c].volume / cells[c].surface / area, wall.area);
    wall.span = builder->domain->axisymmetric ? area / fmax(wall.centre.y, cells[c].centre.y / 2) : area;
    add_rim(builder, c, FLOW_SIDE_CUT, wall, bl_vec_unit(wall.area));
  }
}

static FlowMesh *finish(Builder *builder) {
  FlowMesh *mesh = g_new0(FlowMesh, 1);
  mesh->dimension = builder->domain->dimension;
  mesh->polar = builder->domain->polar;
  mesh->count = (int)builder->cells->len;
  mesh->total = mesh->count + (int)builder->received->len;
  g_array_set_size(builder->cells, (guint)mesh->total);
  close_cells(builder, mesh->count);
  mesh->face_count = (int)builder->faces->len;
  mesh->rim_count = (int)builder->rims->len;
  mesh->cells = (FlowCell *)(void *)g_array_free(builder->cells, FALSE);
  mesh->faces = (FlowFace *)(void *)g_array_free(builder->faces, FALSE);
  mesh->rims = (FlowRim *)(void *)g_array_free(builder->rims, FALSE);
  mesh->halo = flow_halo_new(builder->sent, builder->received, mesh->count);
  flow_halo_exchange(mesh->halo, mesh->cells, sizeof(FlowCell));
  for (int f = 0; f < mesh->face_count; f++)
    for (int s = 0; s < 2; s++)
      mesh->faces[f].reach[s] =
          bl_vec_sub(mesh->faces[f].reach[s], mesh->cells[mesh->faces[f].cells[s]].centre);
  return mesh;
}

#define ARRAY_OF(type) g_array_new(FALSE, TRUE, sizeof(type))

static FlowMesh *build(const FlowDomain *domain, const GArray *blocks, const GArray *left_out) {
  g_autoptr(GArray) openings = ARRAY_OF(Openings), walls = ARRAY_OF(BlVec), entries = ARRAY_OF(Entry);
  Builder builder = {domain,
                     blocks,
                     left_out,
                     flow_rank(),
                     ARRAY_OF(FlowCell),
                     ARRAY_OF(FlowFace),
                     ARRAY_OF(FlowRim),
                     openings,
                     walls,
                     entries,
                     ARRAY_OF(FlowLink),
                     ARRAY_OF(FlowLink)};
  add_cells(&builder);
  for (int cell = 0; cell < (int)builder.cells->len; cell++)
    for (int side = 0; side < 2 * domain->dimension; side++)
      look_across(&builder, cell, side);
  number_ghosts(&builder);
  return finish(&builder);
}

FlowMesh *flow_mesh_new(const FlowDomain *domain, const FlowPlan *plan, bool drained) {
  g_autoptr(GArray) blocks = (domain->dimension == 3 ? flow_forest_3d : flow_forest_2d)(domain, plan);
  FlowMesh *mesh = build(domain, blocks, NULL);
  g_autoptr(GArray) pockets = drained ? flow_mesh_find_pockets(mesh) : NULL;
  if (!pockets || pockets->len == 0)
    return mesh;
  flow_mesh_free(mesh);
  return build(domain, blocks, pockets);
}

void flow_mesh_free(FlowMesh *mesh) {
  flow_halo_free(mesh->halo);
  g_free(mesh->cells);
  g_free(mesh->faces);
  g_free(mesh->rims);
  g_free(mesh);
}
