#include "assembly/contact.h"

#include "core/parallel.h"

enum { PARTS = 16 };

/* Faces within 25 degrees are parallel, which admits a circle of eight sides. */
static const double parallel_cosine = 0.9;
/* As fractions of the radius: the bulge of a twelve-sided circle; how far a surface may poke through the
 * other; and the size of triangle that is not divided further. */
static const double coarsest_facet = 0.035, deepest_overlap = 0.1, finest_piece = 0.004;

typedef struct {
  const BlContact *contact;
  const BlSoup *soup;
  double gap, sideways; /* tolerances, across the surfaces and along them */
  BlVec point, normal;  /* the normal is turned to match the other surface's */
  bool found;
  BlNearest nearest;
  GArray *crossings;
  BlSoup result;
  double area;
} Search;

static bool is_parallel(const Search *search, const BlTriangle *other) {
  return bl_vec_dot(bl_triangle_normal(other), search->normal) > parallel_cosine;
}

static void try_triangle(const BlTriangle *other, void *data) {
  Search *search = data;
  if (search->found || !is_parallel(search, other))
    return;
  BlVec offset = bl_vec_sub(bl_triangle_closest(other, search->point), search->point);
  double across = bl_vec_dot(offset, search->normal);
  double along = bl_vec_length(bl_vec_step(offset, -across, search->normal));
  search->found = fabs(across) <= search->gap && along <= search->sideways + fabs(across) / 2;
}

static bool pokes_through(Search *search) {
  const BlContact *contact = search->contact;
  bl_tree_crossings(contact->other, search->point, bl_vec_scale(search->normal, -contact->facing), 0,
                    deepest_overlap * contact->radius, search->crossings);
  return search->crossings->len > 0 &&
         is_parallel(search, g_array_index(search->crossings, BlCrossing, 0).triangle);
}

static bool touches(Search *search, BlVec point) {
  const BlContact *contact = search->contact;
  double reach = search->gap + search->sideways;
  search->point = point;
  search->found = false;
  if (!bl_tree_nearest(contact->other, point, MAX(reach, deepest_overlap * contact->radius),
                       &search->nearest))
    return false;
  /* In a corner, the nearest triangle may belong to the other wall. */
  try_triangle(search->nearest.triangle, search);
  BlVec pad = {reach, reach, reach};
  if (!search->found && search->nearest.distance <= reach)
    bl_tree_visit(contact->other, (BlBox){bl_vec_sub(point, pad), bl_vec_add(point, pad)}, try_triangle,
                  search);
  return search->found || (contact->facing > 0 && pokes_through(search));
}

static int touching_corners(Search *search, const BlTriangle *triangle) {
  return touches(search, triangle->p[0]) + touches(search, triangle->p[1]) + touches(search, triangle->p[2]);
}

static int longest_edge(const BlTriangle *t, double *length) {
  int longest = 0;
  *length = 0;
  for (int i = 0; i < 3; i++)
    if (bl_vec_distance(t->p[i], t->p[(i + 1) % 3]) > *length) {
      *length = bl_vec_distance(t->p[i], t->p[(i + 1) % 3]);
      longest = i;
    }
  return longest;
}

static void sort_triangle(Search *search, BlTriangle triangle) {
  int votes = touching_corners(search, &triangle) + touches(search, bl_triangle_centre(&triangle));
  double length = 0;
  int edge = longest_edge(&triangle, &length);
  if (votes % 4 != 0 && length > finest_piece * search->contact->radius) {
    BlTriangle first = triangle, second = triangle;
    first.p[edge] = second.p[(edge + 1) % 3] = bl_vec_mix(triangle.p[edge], triangle.p[(edge + 1) % 3], 0.5);
    sort_triangle(search, first);
    sort_triangle(search, second);
    return;
  }
  if (votes >= 2) {
    triangle.kind = search->contact->kind;
    search->area += bl_triangle_area(&triangle);
  }
  bl_soup_push(&search->result, triangle);
}

static bool start_triangle(Search *search, const BlTriangle *triangle) {
  search->normal = bl_vec_scale(bl_triangle_normal(triangle), search->contact->facing);
  return triangle->kind != BL_SURFACE_VOID && triangle->kind != BL_SURFACE_BOND &&
         triangle->kind != search->contact->kind;
}

/* How far this surface's own facets sag away from a wall that their corners touch. */
static double own_faceting(Search *search, const BlSoup *soup) {
  double most = 0, limit = search->gap + coarsest_facet * search->contact->radius;
  for (size_t i = 0; i < soup->count; i += soup->count / 500 + 1) {
    const BlTriangle *triangle = &soup->at[i];
    BlNearest centre = search->nearest;
    if (start_triangle(search, triangle) && touching_corners(search, triangle) == 3 &&
        bl_tree_nearest(search->contact->other, bl_triangle_centre(triangle), limit, &centre) &&
        is_parallel(search, centre.triangle))
      most = MAX(most, centre.distance - search->nearest.distance);
  }
  return most;
}

static void search_part(void *data, size_t index) {
  Search *search = (Search *)data + index;
  const BlSoup *soup = search->soup;
  size_t first = soup->count * index / PARTS, end = soup->count * (index + 1) / PARTS;
  search->crossings = g_array_new(FALSE, FALSE, sizeof(BlCrossing));
  bl_soup_reserve(&search->result, end - first);
  for (size_t i = first; i < end; i++)
    if (start_triangle(search, &soup->at[i]))
      sort_triangle(search, soup->at[i]);
    else
      bl_soup_push(&search->result, soup->at[i]);
  g_array_unref(search->crossings);
}

double bl_contact_mark(BlSoup *soup, const BlContact *contact, const BlJob *job) {
  Search search = {contact, soup, contact->clearance * contact->radius + contact->faceting,
                   1e-3 * contact->radius + contact->faceting},
         parts[PARTS];
  search.crossings = g_array_new(FALSE, FALSE, sizeof(BlCrossing));
  search.gap += 1.5 * own_faceting(&search, soup);
  g_array_unref(search.crossings);
  for (size_t i = 0; i < PARTS; i++)
    parts[i] = search;
  bool done = bl_parallel_for(job, PARTS, search_part, parts);
  soup->count = done ? 0 : soup->count;
  for (size_t i = 0; i < PARTS; i++) {
    if (done)
      bl_soup_append(soup, &parts[i].result);
    bl_soup_clear(&parts[i].result);
    search.area += parts[i].area;
  }
  return search.area;
}
