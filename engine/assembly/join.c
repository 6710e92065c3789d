/* Bodies that meet: overlaps and bonds. */
#include "assembly/contact.h"
#include "assembly/private.h"
#include "core/hash.h"
#include "core/i18n.h"

static bool boxes_overlap(BlBox a, BlBox b, double depth) {
  return MIN(a.high.x, b.high.x) - MAX(a.low.x, b.low.x) > depth &&
         MIN(a.high.y, b.high.y) - MAX(a.low.y, b.low.y) > depth &&
         MIN(a.high.z, b.high.z) - MAX(a.low.z, b.low.z) > depth;
}

/* Looks for a point, a little under the surface of `body`, that is inside the other solid too. */
static bool sinks_into(const BlSoup *body, const BlTree *other, double depth, BlVec *where) {
  BlNearest nearest = {0};
  for (size_t i = 0; i < 600; i++) {
    const BlTriangle *t = &body->at[bl_hash_word(3, i) % body->count];
    BlVec on = bl_vec_mix(bl_triangle_centre(t), t->p[i % 3], (double)(i % 10) / 10);
    *where = bl_vec_step(on, -depth, bl_triangle_normal(t));
    /* The margin forgives surfaces that touch but are faceted differently. */
    if (bl_tree_contains(other, *where) && !bl_tree_nearest(other, *where, 0.9 * depth, &nearest))
      return true;
  }
  return false;
}

static bool check_overlaps(const BlAssembly *assembly, BlError *error) {
  size_t count = assembly->bodies->len;
  double depth = 0.005 * assembly->radius;
  g_autofree BlBox *boxes = g_new(BlBox, count);
  for (size_t i = 0; i < count; i++)
    boxes[i] = bl_soup_bounds(&bl_assembly_body(assembly, i)->soup);
  for (size_t i = 0; i < count; i++) {
    BlTree *tree = NULL;
    BlVec where = {0};
    size_t j = 0;
    for (; j < count; j++) {
      if (i == j || !boxes_overlap(boxes[i], boxes[j], depth))
        continue;
      tree = tree ? tree : bl_tree_new(&bl_assembly_body(assembly, i)->soup, NULL, NULL);
      if (sinks_into(&bl_assembly_body(assembly, j)->soup, tree, depth, &where))
        break;
    }
    bl_tree_free(tree);
    if (j < count)
      return bl_part_fail(
          assembly->grains[bl_assembly_body(assembly, MAX(i, j))->first_grain].part, NULL, error,
          _("two bodies of propellant overlap, %s from the head; move one, or unite them in CAD"),
          bl_value_metric(where.z, BL_QUANTITY_LENGTH).text);
  }
  return true;
}

static double mark_bond(BlSoup *soup, const BlSoup *other, double radius) {
  BlTree *tree = bl_tree_new(other, NULL, NULL);
  double area = bl_contact_mark(soup, &(BlContact){tree, -1, radius, 0, 0.003, BL_SURFACE_BOND}, NULL);
  bl_tree_free(tree);
  return area;
}

/* Merges body `index` into an earlier one of the same or the previous grain that it touches. */
static bool bond_body(BlAssembly *assembly, size_t index, size_t grain) {
  BlBody *body = bl_assembly_body(assembly, index);
  for (size_t i = index; i-- > 0;) {
    BlBody *other = bl_assembly_body(assembly, i);
    if (other->first_grain >= grain || other->last_grain + 1 < grain ||
        mark_bond(&body->soup, &other->soup, assembly->radius) == 0)
      continue;
    mark_bond(&other->soup, &body->soup, assembly->radius);
    bl_soup_append(&other->soup, &body->soup);
    other->last_grain = grain;
    g_array_remove_index(assembly->bodies, index);
    return true;
  }
  return false;
}

bool bl_assembly_join(BlAssembly *assembly, BlError *error) {
  if (!check_overlaps(assembly, error))
    return false;
  for (size_t grain = 0; grain < assembly->grain_count; grain++) {
    const BlPart *part = assembly->grains[grain].part;
    bool wanted = bl_part_number(part, "bonded") != 0, joined = false;
    for (size_t i = assembly->bodies->len; wanted && i-- > 0;)
      if (bl_assembly_body(assembly, i)->first_grain == grain)
        joined |= bond_body(assembly, i, grain);
    if (wanted && !joined)
      bl_alerts_add(assembly->alerts, BL_ALERT_WARNING, "not-bonded", bl_part_path(part, "bonded").text,
                    _("Grain %zu is marked as bonded, but touches no grain before it."), grain + 1);
  }
  return true;
}
