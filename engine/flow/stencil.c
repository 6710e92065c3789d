/* What follows from a mesh's faces alone: the weights of gradients, and which gas is shut in. */
#include "flow/mesh.h"

/* A symmetric matrix, by rows. */
typedef struct {
  BlVec rows[3];
} Moments;

static void add_direction(Moments *moments, BlVec offset) {
  BlVec unit = bl_vec_unit(offset);
  moments->rows[0] = bl_vec_step(moments->rows[0], unit.x, unit);
  moments->rows[1] = bl_vec_step(moments->rows[1], unit.y, unit);
  moments->rows[2] = bl_vec_step(moments->rows[2], unit.z, unit);
}

static double determinant(const Moments *moments) {
  return bl_vec_dot(moments->rows[0], bl_vec_cross(moments->rows[1], moments->rows[2]));
}

/* Neighbours that lie nearly in a line say little about the slope across it, so that slope is damped. */
static Moments inverted(Moments moments, int dimension) {
  const double poor = 0.05;
  moments.rows[2].z += dimension == 2;
  double damping = determinant(&moments) < poor ? poor : 0;
  moments.rows[0].x += damping;
  moments.rows[1].y += damping;
  moments.rows[2].z += damping;
  Moments inverse;
  for (int i = 0; i < 3; i++)
    inverse.rows[i] = bl_vec_scale(bl_vec_cross(moments.rows[(i + 1) % 3], moments.rows[(i + 2) % 3]),
                                   1 / determinant(&moments));
  return inverse;
}

static BlVec weight_of(const Moments *inverse, BlVec offset) {
  BlVec scaled = bl_vec_scale(offset, 1 / bl_vec_dot(offset, offset));
  return (BlVec){bl_vec_dot(inverse->rows[0], scaled), bl_vec_dot(inverse->rows[1], scaled),
                 bl_vec_dot(inverse->rows[2], scaled)};
}

void flow_mesh_weigh(FlowMesh *mesh) {
  g_autofree Moments *moments = g_new0(Moments, mesh->total + 1);
  for (int f = 0; f < mesh->face_count; f++)
    for (int s = 0; s < 2; s++)
      add_direction(&moments[mesh->faces[f].cells[s]],
                    bl_vec_sub(mesh->faces[f].reach[0], mesh->faces[f].reach[1]));
  for (int r = 0; r < mesh->rim_count; r++)
    if (mesh->rims[r].mirror)
      add_direction(&moments[mesh->rims[r].cell], mesh->rims[r].normal);
  /* A wedge has no neighbour toward the axis, so its slope would feed on itself in a flow across it. */
  for (int c = 0; c < mesh->total; c++)
    moments[c] =
        mesh->polar && mesh->cells[c].place.at[1] == 0 ? (Moments){0} : inverted(moments[c], mesh->dimension);
  for (int f = 0; f < mesh->face_count; f++) {
    FlowFace *face = &mesh->faces[f];
    for (int s = 0; s < 2; s++)
      face->weights[s] = weight_of(&moments[face->cells[s]], bl_vec_sub(face->reach[0], face->reach[1]));
  }
  for (int r = 0; r < mesh->rim_count; r++) {
    FlowRim *rim = &mesh->rims[r];
    if (rim->mirror)
      rim->weight = weight_of(&moments[rim->cell], bl_vec_scale(rim->normal, 2 * rim->distance));
  }
}

/* One sweep upstream and one down. True if either reached more cells. */
static bool spread(const FlowMesh *mesh, bool *reached) {
  bool grew = false;
  for (int i = 1 - mesh->face_count; i < mesh->face_count; i++) {
    const int *cells = mesh->faces[ABS(i)].cells;
    int behind = cells[reached[cells[0]]];
    if (reached[cells[0]] != reached[cells[1]] && behind < mesh->count)
      grew = reached[behind] = true;
  }
  return grew;
}

GArray *flow_mesh_find_pockets(const FlowMesh *mesh) {
  g_autofree bool *reached = g_new0(bool, mesh->total + 1);
  for (int r = 0; r < mesh->rim_count; r++)
    reached[mesh->rims[r].cell] |= mesh->rims[r].side == FLOW_SIDE_AFT;
  do
    flow_halo_exchange(mesh->halo, reached, sizeof(bool));
  while (flow_most(spread(mesh, reached)) > 0);
  GArray *pockets = g_array_new(FALSE, FALSE, sizeof(uint64_t));
  for (int c = 0; c < mesh->count; c++)
    if (!reached[c])
      g_array_append_val(pockets, ((uint64_t){flow_place_key(mesh->cells[c].place)}));
  pockets = flow_gather(pockets);
  g_array_sort(pockets, flow_compare_keys);
  return pockets;
}
