#include "shapes/sweep.h"

#include "core/i18n.h"

/* A blend is cut into layers, over each of which its edges turn by about this many radians. Its area is then
 * too large by a twelfth of the square of that. */
#define TWIST 0.1
enum { MOST_LAYERS = 12 };

double bl_overhang(const BlPart *grain) {
  return fmin(0.05 * bl_part_number(grain, "diameter"), 0.02 * bl_part_number(grain, "length"));
}

void bl_soup_add_quad(BlSoup *soup, BlVec a, BlVec b, BlVec c, BlVec d, BlSurfaceKind kind) {
  bl_soup_add(soup, a, b, c, kind);
  bl_soup_add(soup, a, c, d, kind);
}

/* A loop at a place along the axis, magnified about it. */
typedef struct {
  const BlPortLoop *loop;
  double z, scale;
} Rib;

/* An island's points are read backward, so that it faces the other way. */
static BlVec rib_corner(Rib rib, size_t index) {
  size_t count = bl_path_count(&rib.loop->path);
  BlPoint at = bl_path_at(&rib.loop->path, rib.loop->island ? count - index % count : index);
  return (BlVec){rib.scale * at.u, rib.scale * at.v, rib.z};
}

static BlSurfaceKind kind_of(const BlPortLoop *loop) {
  return loop->inert ? BL_SURFACE_INHIBITED : BL_SURFACE_BURNING;
}

/* Caps lie beyond the grain, so a fan serves for any outline. */
static void add_cap(BlSoup *soup, Rib rib, bool aft) {
  size_t count = bl_path_count(&rib.loop->path);
  BlVec hub = {0};
  for (size_t i = 0; i < count; i++)
    hub = bl_vec_step(hub, 1.0 / count, rib_corner(rib, i));
  hub.z = rib.z;
  for (size_t i = 0; i < count; i++)
    bl_soup_add(soup, hub, rib_corner(rib, i + !aft), rib_corner(rib, i + aft), kind_of(rib.loop));
}

/* Between ribs with the same number of points. */
static void add_wall(BlSoup *soup, Rib head, Rib aft) {
  for (size_t i = 0; i < bl_path_count(&head.loop->path); i++)
    bl_soup_add_quad(soup, rib_corner(head, i), rib_corner(head, i + 1), rib_corner(aft, i + 1),
                     rib_corner(aft, i), kind_of(head.loop));
}

static BlSoup *add_cuts(BlShapeSolids *solids, size_t count) {
  for (size_t i = 0; i < count; i++)
    bl_shape_add_cut(solids);
  return solids->cuts + solids->cut_count - count;
}

bool bl_sweep_section(const BlPart *grain, const BlPart *shape, BlShapeSolids *solids, BlError *error) {
  g_auto(BlPort) port = {0};
  if (!bl_port_draw(shape, bl_part_number(grain, "diameter") / 2, &port, error))
    return false;
  double length = bl_part_number(grain, "length"), overhang = bl_overhang(grain);
  double taper = bl_part_number(grain, "taper"), extra = (taper - 1) * overhang / length;
  BlSoup *cuts = add_cuts(solids, port.solids);
  for (size_t i = 0; i < port.loops->len; i++) {
    const BlPortLoop *loop = bl_port_loop(&port, i);
    Rib head = {loop, -overhang, 1 - extra}, aft = {loop, length + overhang, taper + extra};
    add_cap(&cuts[loop->solid], head, false);
    add_wall(&cuts[loop->solid], head, aft);
    add_cap(&cuts[loop->solid], aft, true);
  }
  return true;
}

/* ---- Lofts. Points of neighbouring sections are joined where their keys are equal. ---- */

/* Keys by the angle from +v. False unless every ray from the axis meets the outline once. */
static bool key_by_angle(BlPath2 *path) {
  double key = (bl_point_angle(bl_path_at(path, 0)) - G_PI_2) / (2 * G_PI), first = key;
  for (size_t i = 0; i < bl_path_count(path); i++) {
    BlPoint a = bl_path_at(path, i), b = bl_path_at(path, i + 1);
    double step = atan2(bl_point_cross(a, b), bl_point_dot(a, b));
    if (step < -1e-9 || step > 0.99 * G_PI)
      return false;
    bl_path_node(path, i)->key = key;
    key += fmax(step, 0) / (2 * G_PI);
  }
  return fabs(key - first - 1) < 1e-6;
}

/* Keys by the distance round the outline from its highest point. */
static void key_by_length(BlPath2 *path) {
  size_t count = bl_path_count(path), top = 0;
  double length = 0;
  for (size_t i = 0; i < count; i++) {
    bl_path_node(path, i)->key = length;
    length += bl_point_distance(bl_path_at(path, i), bl_path_at(path, i + 1));
    top = bl_path_at(path, i).v > bl_path_at(path, top).v + 1e-3 * path->sag ? i : top;
  }
  double start = bl_path_node(path, top)->key;
  for (size_t i = 0; i < count; i++)
    bl_path_node(path, i)->key = (bl_path_node(path, i)->key - start) / length;
}

/* Keys repeat with a period of 1. */
static BlPoint point_at_key(const BlPath2 *path, double key, bool by_angle) {
  size_t count = bl_path_count(path), low = 0, high = count;
  double first = bl_path_node(path, 0)->key;
  key -= floor(key - first);
  while (high - low > 1) {
    size_t middle = (low + high) / 2;
    *(bl_path_node(path, middle)->key <= key ? &low : &high) = middle;
  }
  BlNode a = *bl_path_node(path, low), b = *bl_path_node(path, high);
  double share = (key - a.key) / fmax(b.key + (high == count) - a.key, 1e-300);
  BlPoint ray = bl_polar(1, G_PI_2 + 2 * G_PI * key);
  double across = bl_point_cross(bl_point_sub(a.at, b.at), ray);
  if (by_angle && across > 0)
    share = bl_point_cross(a.at, ray) / across;
  return bl_point_mix(a.at, b.at, CLAMP(share, 0, 1));
}

static int compare_keys(const void *a, const void *b) {
  double first = ((const BlNode *)a)->key, second = ((const BlNode *)b)->key;
  return (first > second) - (first < second);
}

/* Gives each of two outlines a point for every key of either. */
static void match(BlPath2 paths[2], bool by_angle) {
  g_autoptr(GArray) keys = g_array_copy(paths[0].nodes);
  g_array_append_vals(keys, paths[1].nodes->data, paths[1].nodes->len);
  for (size_t i = 0; i < keys->len; i++)
    g_array_index(keys, BlNode, i).key -= floor(g_array_index(keys, BlNode, i).key);
  g_array_sort(keys, compare_keys);
  for (int side = 0; side < 2; side++) {
    BlPath2 matched = bl_path_new(paths[side].sag);
    for (size_t i = 0; i < keys->len; i++) {
      const BlNode *node = &g_array_index(keys, BlNode, i);
      if (i == 0 || node->key - node[-1].key > 1e-9)
        bl_path_add(&matched, point_at_key(&paths[side], node->key, by_angle));
    }
    bl_path_clear(&paths[side]);
    paths[side] = matched;
  }
}

static int layers_between(const BlPath2 paths[2]) {
  double squares = 0, widths = 0;
  for (size_t i = 0; i < bl_path_count(&paths[0]); i++) {
    BlPoint head = bl_point_sub(bl_path_at(&paths[0], i + 1), bl_path_at(&paths[0], i));
    BlPoint aft = bl_point_sub(bl_path_at(&paths[1], i + 1), bl_path_at(&paths[1], i));
    double width = sqrt(bl_point_length(head) * bl_point_length(aft));
    squares += width * pow(atan2(bl_point_cross(head, aft), bl_point_dot(head, aft)), 2);
    widths += width;
  }
  return widths > 0 ? (int)fmin(1 + sqrt(squares / widths) / TWIST, MOST_LAYERS) : 1;
}

static BlPath2 blend(const BlPath2 paths[2], double share) {
  BlPath2 path = bl_path_new(paths[0].sag);
  for (size_t i = 0; i < bl_path_count(&paths[0]); i++)
    bl_path_add(&path, bl_point_mix(bl_path_at(&paths[0], i), bl_path_at(&paths[1], i), share));
  return path;
}

/* False if the outline crosses itself on the way. */
static bool add_layers(BlSoup *soup, BlPortLoop last, const BlPath2 paths[2], double from, double to) {
  int layers = layers_between(paths);
  BlPoint where;
  g_auto(BlPath2) middle = blend(paths, 0.5);
  if (bl_path_crosses(&middle, &middle, &where) || bl_path_area(&middle) <= 0)
    return false;
  last.path = blend(paths, 0);
  for (int i = 0; i < layers; i++) {
    BlPortLoop next = last;
    next.path = blend(paths, (i + 1.0) / layers);
    add_wall(soup, (Rib){&last, from + (to - from) * i / layers, 1},
             (Rib){&next, i + 1 < layers ? from + (to - from) * (i + 1) / layers : to, 1});
    bl_path_clear(&last.path);
    last = next;
  }
  bl_path_clear(&last.path);
  return true;
}

/* Outlines that were drawn alike join corner to corner; others at equal angles or, failing that, at equal
 * shares of their lengths. */
static bool add_blend(BlSoup *soup, Rib head, Rib aft, bool same_shape) {
  BlPath2 paths[2] = {head.loop->path, aft.loop->path};
  for (int side = 0; side < 2; side++)
    paths[side].nodes = g_array_copy(paths[side].nodes);
  bool alike = same_shape && paths[0].pieces == paths[1].pieces;
  bool by_angle = !alike && key_by_angle(&paths[0]) && key_by_angle(&paths[1]);
  for (int side = 0; side < 2 && !alike && !by_angle; side++)
    key_by_length(&paths[side]);
  match(paths, by_angle);
  bool added = add_layers(soup, *head.loop, paths, head.z, aft.z);
  for (int side = 0; side < 2; side++)
    bl_path_clear(&paths[side]);
  return added;
}

static bool have_same_loops(const BlPort *a, const BlPort *b) {
  for (size_t i = 0; i < a->loops->len && a->loops->len == b->loops->len; i++) {
    const BlPortLoop *first = bl_port_loop(a, i), *second = bl_port_loop(b, i);
    if (first->solid != second->solid || first->island != second->island || first->inert != second->inert)
      return false;
  }
  return a->loops->len == b->loops->len;
}

static bool add_span(BlSoup *cuts, const BlPart *before, const BlPart *section, const BlPort *from,
                     const BlPort *to, BlError *error) {
  if (!have_same_loops(from, to))
    return bl_part_fail(
        section, NULL, error,
        _("it has other holes or islands than the section before, so the two cannot be blended"));
  bool same_shape = bl_part_spec(bl_part_alternative(before, "shape")) ==
                    bl_part_spec(bl_part_alternative(section, "shape"));
  for (size_t i = 0; i < from->loops->len; i++)
    if (!add_blend(&cuts[bl_port_loop(from, i)->solid],
                   (Rib){bl_port_loop(from, i), bl_part_number(before, "position")},
                   (Rib){bl_port_loop(to, i), bl_part_number(section, "position")}, same_shape))
      return bl_part_fail(section, NULL, error,
                          _("the blend from the section before crosses itself; add a section between them"));
  return true;
}

/* Runs an end section straight on, out of the grain. */
static void add_stub(BlSoup *cuts, const BlPort *port, double from, double to, bool aft) {
  for (size_t i = 0; i < port->loops->len; i++) {
    const BlPortLoop *loop = bl_port_loop(port, i);
    add_wall(&cuts[loop->solid], (Rib){loop, from, 1}, (Rib){loop, to, 1});
    add_cap(&cuts[loop->solid], (Rib){loop, aft ? to : from, 1}, aft);
  }
}

bool bl_sweep_loft(const BlPart *grain, const BlPart *loft, BlShapeSolids *solids, BlError *error) {
  double radius = bl_part_number(grain, "diameter") / 2, overhang = bl_overhang(grain);
  const BlPart *before = bl_part_child(loft, "section", 0), *section;
  g_auto(BlPort) last = {0};
  if (!bl_port_draw(bl_part_alternative(before, "shape"), radius, &last, error))
    return false;
  BlSoup *cuts = add_cuts(solids, last.solids);
  add_stub(cuts, &last, -overhang, bl_part_number(before, "position"), false);
  for (size_t i = 1; (section = bl_part_child(loft, "section", i)); i++, before = section) {
    g_auto(BlPort) previous = last;
    if (!bl_port_draw(bl_part_alternative(section, "shape"), radius, &last, error) ||
        !add_span(cuts, before, section, &previous, &last, error))
      return false;
  }
  add_stub(cuts, &last, bl_part_number(before, "position"), bl_part_number(grain, "length") + overhang, true);
  return true;
}
