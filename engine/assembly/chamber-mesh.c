/* A chamber from the case's mesh, probed with rays from the axis. The first surface that a ray meets is the
 * chamber's wall, whether the file shows a filled solid or a hollow one. */
#include "assembly/chamber.h"
#include "core/hash.h"
#include "core/i18n.h"
#include "core/table.h"
#include "geometry/axis.h"
#include "geometry/tree.h"

enum { RAYS = 32, LOFT_RAYS = 720 };

/* A wall that strays less than this from a circle is a faceted circle, and is replaced by one. */
static const double round_within = 0.005;

typedef enum { AXIS_OUTSIDE, AXIS_IN_CAVITY, AXIS_IN_METAL } AxisPlace;

typedef struct {
  double z, probed_z;
  AxisPlace place;
  double radius; /* of equal area */
  double spread; /* of the wall's radius, without outliers such as bolt holes */
  BlVec centre;
} Section;

typedef struct {
  BlSoup mesh;
  BlTree *tree;
  GArray *crossings;
  GArray *levels;   /* double: every z at which the mesh has a corner */
  GArray *sections; /* Section, from head to aft */
  double nudge, radius;
} Probe;

static BlVec direction_at(double angle) {
  return (BlVec){cos(angle), sin(angle), 0};
}

static const BlCrossing *first_crossing(Probe *probe, double z, BlVec direction) {
  bl_tree_crossings(probe->tree, (BlVec){0, 0, z}, direction, 0, INFINITY, probe->crossings);
  return probe->crossings->len ? &g_array_index(probe->crossings, BlCrossing, 0) : NULL;
}

static Section probe_section(Probe *probe, double z, double side) {
  Section section = {z, z + side * probe->nudge};
  double radii[RAYS];
  int hits = 0, leaving = 0;
  for (int i = 0; i < RAYS; i++) {
    /* Opposite pairs at jittered angles, so that the rays do not keep step with the facets. */
    double jitter = (double)(bl_hash_word(7, i % (RAYS / 2)) % 1009) / 1009 + 1e-4;
    BlVec direction = direction_at(2 * G_PI * (i + jitter) / RAYS);
    const BlCrossing *hit = first_crossing(probe, section.probed_z, direction);
    if (!hit)
      continue;
    radii[hits++] = hit->at;
    leaving += hit->sign > 0;
    section.radius += hit->at * hit->at;
    section.centre = bl_vec_step(section.centre, 2 * hit->at / RAYS, direction);
  }
  if (hits < RAYS * 3 / 4)
    return (Section){z, section.probed_z};
  qsort(radii, hits, sizeof *radii, bl_compare_doubles);
  section.place = 2 * leaving > hits ? AXIS_IN_METAL : AXIS_IN_CAVITY;
  section.radius = sqrt(section.radius / hits);
  section.spread = radii[hits - 3] - radii[2];
  section.centre = hits == RAYS ? section.centre : (BlVec){0};
  return section;
}

static double level(const Probe *probe, guint index) {
  return g_array_index(probe->levels, double, index);
}

/* Adds the sections strictly between two levels, skipping levels where the wall runs straight. */
static void probe_between(Probe *probe, guint first, guint last, Section a, Section b) {
  if (last - first < 2)
    return;
  guint middle = (first + last) / 2;
  Section sides[2] = {probe_section(probe, level(probe, middle), -1),
                      probe_section(probe, level(probe, middle), 1)};
  double straight = a.radius + (b.radius - a.radius) * (sides[0].z - a.z) / (b.z - a.z);
  bool finer = last - first > probe->levels->len / 100 || a.place != b.place ||
               fabs(sides[0].radius - straight) > 1e-4 * probe->radius;
  if (finer)
    probe_between(probe, first, middle, a, sides[0]);
  g_array_append_vals(probe->sections, sides, 2);
  if (finer)
    probe_between(probe, middle, last, sides[1], b);
}

static void find_levels(Probe *probe) {
  g_autofree double *all = g_new(double, 3 * probe->mesh.count);
  size_t count = 0;
  for (size_t i = 0; i < 3 * probe->mesh.count; i++) {
    double z = probe->mesh.at[i / 3].p[i % 3].z;
    if (count < 2 || (z != all[count - 1] && z != all[count - 2]))
      all[count++] = z;
  }
  qsort(all, count, sizeof *all, bl_compare_doubles);
  for (size_t i = 0; i < count; i++)
    if (i == 0 || all[i] - level(probe, probe->levels->len - 1) > 2 * probe->nudge)
      g_array_append_val(probe->levels, all[i]);
}

static Probe probe_new(const BlSurface *surface, const BlFrame *frame) {
  Probe probe = {.crossings = g_array_new(FALSE, FALSE, sizeof(BlCrossing)),
                 .levels = g_array_new(FALSE, FALSE, sizeof(double)),
                 .sections = g_array_new(FALSE, FALSE, sizeof(Section))};
  bl_soup_reserve(&probe.mesh, surface->faces->len);
  for (size_t i = 0; i < surface->faces->len; i++)
    bl_soup_push(&probe.mesh, bl_frame_triangle(frame, surface, i));
  probe.tree = bl_tree_new(&probe.mesh, NULL, NULL);
  probe.nudge = 4e-6 * bl_box_diagonal(bl_soup_bounds(&probe.mesh));
  probe.radius = bl_soup_radius(&probe.mesh);
  find_levels(&probe);
  guint last = probe.levels->len - 1;
  Section head = probe_section(&probe, level(&probe, 0), 1),
          aft = probe_section(&probe, level(&probe, last), -1);
  g_array_append_val(probe.sections, head);
  probe_between(&probe, 0, last, head, aft);
  g_array_append_val(probe.sections, aft);
  return probe;
}

static void probe_clear(Probe *probe) {
  bl_tree_free(probe->tree);
  bl_soup_clear(&probe->mesh);
  g_array_unref(probe->crossings);
  g_array_unref(probe->levels);
  g_array_unref(probe->sections);
}

/* A run of sections with the axis in the same kind of place. */
typedef struct {
  const Section *first, *last;
  double volume, spread; /* the spread is a mean by volume */
  const Section *widest; /* the start of its largest stretch */
} Run;

/* The chamber is the run of the largest volume. */
static Run find_chamber(const Probe *probe) {
  const Section *start = &g_array_index(probe->sections, Section, 0), *end = start + probe->sections->len;
  Run best = {0}, run = {0};
  double largest = 0;
  for (const Section *s = start; s + 1 < end; s++) {
    if (s->place == AXIS_OUTSIDE || s[1].place != s->place) {
      run = (Run){0};
      largest = 0;
      continue;
    }
    double volume = (s[1].z - s->z) * (s->radius * s->radius + s[1].radius * s[1].radius);
    run = (Run){run.first ? run.first : s, s + 1, run.volume + volume,
                run.spread + volume * (s->spread + s[1].spread) / 2, volume >= largest ? s : run.widest};
    largest = MAX(largest, volume);
    best = run.volume >= best.volume ? run : best;
  }
  best.spread /= best.volume > 0 ? best.volume : 1;
  return best;
}

static void loft_ring(Probe *probe, const Section *section, BlVec *ring) {
  for (int i = 0; i < LOFT_RAYS; i++) {
    BlVec direction = direction_at(2 * G_PI * (i + 1e-3) / LOFT_RAYS);
    const BlCrossing *hit = first_crossing(probe, section->probed_z, direction);
    ring[i] = bl_vec_step((BlVec){0, 0, section->z}, hit ? hit->at : section->radius, direction);
  }
}

static void join_rings(BlSoup *solid, const BlVec *a, const BlVec *b, bool is_wall) {
  BlSurfaceKind kind = is_wall ? BL_SURFACE_INHIBITED : BL_SURFACE_BURNING;
  for (int i = 0, j = 1; i < LOFT_RAYS; i++, j = (i + 1) % LOFT_RAYS) {
    bl_soup_add(solid, a[i], a[j], b[j], kind);
    bl_soup_add(solid, a[i], b[j], b[i], kind);
  }
}

/* The cavity of a hollow case that is not round, as far as it can be seen from the axis. */
static void loft_cavity(Probe *probe, Run run, const bool *end_is_wall, BlSoup *solid) {
  g_autofree BlVec *rings = g_new(BlVec, (size_t)2 * LOFT_RAYS);
  BlVec *last = rings, *next = rings + LOFT_RAYS;
  for (int i = 0; i < LOFT_RAYS; i++)
    last[i] = (BlVec){0, 0, run.first->z};
  for (const Section *s = run.first; s <= run.last; s++) {
    if (s > run.first && s->z == s[-1].z && fabs(s->radius - s[-1].radius) < 1e-3 * probe->radius)
      continue;
    loft_ring(probe, s, next);
    join_rings(solid, last, next, s > run.first || end_is_wall[0]);
    memcpy(last, next, LOFT_RAYS * sizeof(BlVec));
  }
  for (int i = 0; i < LOFT_RAYS; i++)
    next[i] = (BlVec){0, 0, run.last->z};
  join_rings(solid, last, next, end_is_wall[1]);
}

static void outline(BlChamber *chamber, Run run, double radius) {
  g_autoptr(GArray) reversed = bl_profile_new();
  chamber->profile = bl_profile_new();
  for (const Section *s = run.first; s <= run.last; s++)
    bl_profile_add(chamber->profile, s->z - run.first->z, s->radius);
  bl_profile_simplify(chamber->profile, 1e-4 * radius);
  for (guint i = chamber->profile->len; i-- > 0;)
    bl_profile_add(reversed, -bl_profile_point(chamber->profile, i)->z,
                   bl_profile_point(chamber->profile, i)->radius);
  chamber->nozzle = bl_profile_nozzle(chamber->profile);
  chamber->nozzle_at_head = !chamber->nozzle.found && bl_profile_nozzle(reversed).found;
  if (chamber->nozzle.found)
    bl_profile_end_at(chamber->profile, chamber->nozzle.throat_z);
}

static void build(BlChamber *chamber, Probe *probe, Run run) {
  const Section *start = &g_array_index(probe->sections, Section, 0), *end = start + probe->sections->len;
  bool filled = run.first->place == AXIS_IN_METAL;
  bool end_is_wall[2] = {filled || (run.first > start && run.first[-1].place == AXIS_IN_METAL),
                         filled || (run.last + 1 < end && run.last[1].place == AXIS_IN_METAL)};
  outline(chamber, run, probe->radius);
  double radius = bl_profile_whole(chamber->profile).most_radius;
  chamber->faceting = MIN(1.5 * run.spread, 0.02 * radius);
  if (run.spread <= round_within * radius) {
    bl_chamber_revolve(chamber, end_is_wall[0], end_is_wall[1] && !chamber->nozzle.found);
    return;
  }
  if (filled)
    bl_soup_append(&chamber->solid, &probe->mesh);
  else
    loft_cavity(probe, run, end_is_wall, &chamber->solid);
  for (size_t i = 0; filled && i < chamber->solid.count; i++)
    chamber->solid.at[i].kind = BL_SURFACE_INHIBITED;
  bl_soup_slide(&chamber->solid, -run.first->z);
}

/* Grain and case share coordinates, so an axis given for a grain holds for a case that is left to find one.
 */
static BlFrame first_frame(const BlMotor *motor, const BlPart *mesh, const BlSurface *surface) {
  BlVec axis;
  for (size_t i = 0; !bl_mesh_part_axis(mesh, &axis) && i < bl_part_count(motor, "grain"); i++) {
    const BlPart *other = bl_part_child(bl_part_child(motor, "grain", i), "mesh", 0);
    if (other && bl_part_number(other, "centre") == 0 && bl_mesh_part_axis(other, &axis))
      return bl_frame_about(surface, axis, bl_mesh_part_scale(mesh));
  }
  return bl_frame_of_part(mesh, surface);
}

static Probe probe_case(const BlPart *mesh, const BlSurface *surface, BlFrame frame) {
  BlBox bounds = bl_frame_bounds(&frame, surface);
  if (bl_part_number(mesh, "flip") != 0)
    bl_frame_flip(&frame, (bounds.low.z + bounds.high.z) / 2);
  return probe_new(surface, &frame);
}

/* Lugs on the outside put the tightest cylinder off the chamber's axis. False if it is on it already. */
static bool recentre(BlFrame *frame, const BlPart *mesh, Run run) {
  BlVec centre = run.widest->centre;
  if (bl_vec_length(centre) < 0.002 * run.widest->radius + run.widest->spread / 4)
    return false;
  bl_frame_move(frame, (BlVec){-centre.x, bl_part_number(mesh, "flip") != 0 ? centre.y : -centre.y, 0});
  return true;
}

bool bl_chamber_from_mesh(BlChamber *chamber, const BlMotor *motor, BlAlerts *alerts, const BlJob *job,
                          BlError *error) {
  const BlPart *mesh = bl_part_child(bl_part_child(motor, "case", 0), "mesh", 0);
  BlSurface *surface = bl_mesh_part_surface(mesh, true, alerts, job, error);
  if (!surface)
    return false;
  chamber->meshed = true;
  chamber->frame = first_frame(motor, mesh, surface);
  Probe probe = probe_case(mesh, surface, chamber->frame);
  Run run = find_chamber(&probe);
  for (int pass = 0; pass < 3 && run.widest && run.volume > 0 && recentre(&chamber->frame, mesh, run);
       pass++) {
    probe_clear(&probe);
    probe = probe_case(mesh, surface, chamber->frame);
    run = find_chamber(&probe);
  }
  if (run.first && run.volume > 0) {
    build(chamber, &probe, run);
    bl_frame_move(&chamber->frame, (BlVec){0, 0, -run.first->z});
  }
  probe_clear(&probe);
  bl_surface_free(surface);
  return run.volume > 0 || bl_part_fail(mesh, "axis", error, _("the case has no chamber round this axis"));
}
