/* Putting a motor together, stage by stage. */
#include "assembly/private.h"
#include "core/i18n.h"
#include "motor/specs.h"

enum { MOST_BODIES = 500 };

static void clear_body(void *body) {
  bl_soup_clear(&((BlBody *)body)->soup);
}

static bool check_parts(const BlMotor *motor, BlError *error) {
  if (bl_part_count(motor, "grain") == 0)
    return bl_part_fail(motor, NULL, error, _("<%s> is missing"), "grain");
  for (size_t i = 0; i < bl_part_count(motor, NULL); i++) {
    const BlPart *part = bl_part_child(motor, NULL, i);
    if ((bl_part_is(part, "grain") || bl_part_is(part, "case")) && !bl_part_check(part, error))
      return false;
  }
  return true;
}

static uint64_t hash_without_gap(const BlPart *grain) {
  BlPart *copy = bl_part_copy(grain);
  bl_part_unset(copy, "gap");
  uint64_t hash = bl_part_hash(copy);
  bl_part_free(copy);
  return hash;
}

/* A stack of equal segments in a plain case is cut only once. */
static bool copy_previous(const BlAssembly *assembly, size_t index, GArray *soups) {
  const BlGrain *grain = &assembly->grains[index];
  if (index == 0 || grain->mesh || !assembly->chamber.plain ||
      hash_without_gap(grain->part) != hash_without_gap(grain[-1].part))
    return false;
  BlSoup soup = {0};
  bl_soup_append(&soup, &bl_assembly_body(assembly, assembly->bodies->len - 1)->soup);
  bl_soup_slide(&soup, grain->head - grain[-1].head);
  g_array_append_val(soups, soup);
  return true;
}

static bool add_grain(BlAssembly *assembly, size_t index, const BlTree *wall, const BlJob *job,
                      BlError *error) {
  const BlGrain *grain = &assembly->grains[index];
  g_autoptr(GArray) soups = g_array_new(FALSE, FALSE, sizeof(BlSoup));
  bool copied = copy_previous(assembly, index, soups);
  bool done = copied || bl_grain_cut(grain, &assembly->chamber, soups, job, error);
  if (done && !copied && soups->len > 0)
    bl_grain_label(grain, &assembly->chamber, wall, soups, assembly->alerts, job);
  double volume = 0;
  for (size_t i = 0; i < soups->len; i++) {
    BlBody body = {g_array_index(soups, BlSoup, i), index, index};
    for (size_t j = 0; j < body.soup.count; j++)
      body.soup.at[j].grain = (uint16_t)index;
    volume += bl_soup_volume(&body.soup);
    assembly->radius = MAX(assembly->radius, bl_soup_radius(&body.soup) / (1 + 3e-5));
    g_array_append_val(assembly->bodies, body);
  }
  if (done && volume <= 1e-5 * pow(assembly->radius, 2) * (grain->aft - grain->head))
    return bl_part_fail(grain->part, NULL, error,
                        grain->mesh
                            ? _("no propellant is left; check the mesh's role, unit and place in the case")
                            : _("the port leaves no propellant"));
  if (done && assembly->bodies->len > MOST_BODIES)
    return bl_part_fail(grain->part, NULL, error, _("there are more than %d bodies of propellant, the limit"),
                        MOST_BODIES);
  return done;
}

static bool add_grains(BlAssembly *assembly, const BlJob *job, BlError *error) {
  bool cast_only = true;
  for (size_t i = 0; i < assembly->grain_count; i++)
    cast_only &= !bl_grain_meets_wall(&assembly->grains[i], &assembly->chamber);
  BlTree *wall = cast_only ? NULL : bl_tree_of_kind(&assembly->chamber.solid, BL_SURFACE_INHIBITED);
  bool done = true;
  assembly->radius = bl_profile_whole(assembly->chamber.profile).most_radius;
  for (size_t i = 0; done && i < assembly->grain_count; i++)
    done = add_grain(assembly, i, wall, job, error);
  bl_tree_free(wall);
  return done;
}

static void measure_grains(BlAssembly *assembly) {
  for (BlGrain *grain = assembly->grains; grain < assembly->grains + assembly->grain_count; grain++)
    grain->figures = (BlGrainFigures){INFINITY, -INFINITY, .axis = grain->frame.axis};
  for (size_t i = 0; i < assembly->bodies->len; i++) {
    const BlSoup *soup = &bl_assembly_body(assembly, i)->soup;
    for (const BlTriangle *t = soup->at; t < soup->at + soup->count; t++) {
      BlGrainFigures *figures = &assembly->grains[t->grain].figures;
      for (int k = 0; k < 3; k++) {
        figures->z_head = MIN(figures->z_head, t->p[k].z);
        figures->z_aft = MAX(figures->z_aft, t->p[k].z);
        figures->radius = MAX(figures->radius, bl_vec_radius(t->p[k]));
      }
      figures->volume += bl_vec_dot(bl_vec_sub(t->p[0], soup->at->p[0]), bl_triangle_cross(t)) / 6;
      figures->burning_area += t->kind == BL_SURFACE_BURNING ? bl_triangle_area(t) : 0;
      figures->inhibited_area += t->kind == BL_SURFACE_INHIBITED ? bl_triangle_area(t) : 0;
    }
  }
}

/* The chamber ends at the nozzle's inlet, but always holds all the propellant. */
static void fit_chamber(BlAssembly *assembly) {
  BlChamber *chamber = &assembly->chamber;
  double head = 0,
         end = chamber->nozzle.found ? chamber->nozzle.inlet_z : bl_profile_end(chamber->profile)->z;
  double slack = 1e-6 * end;
  for (size_t i = 0; i < assembly->bodies->len; i++) {
    BlBox bounds = bl_soup_bounds(&bl_assembly_body(assembly, i)->soup);
    head = bounds.low.z < head - slack ? bounds.low.z : head;
    end = bounds.high.z > end + slack ? bounds.high.z : end;
  }
  bl_profile_end_at(chamber->profile, end);
  if (head == 0)
    return;
  BlProfilePoint first = {head, bl_profile_point(chamber->profile, 0)->radius};
  g_array_prepend_val(chamber->profile, first);
  for (size_t i = 0; i < chamber->profile->len; i++)
    bl_profile_point(chamber->profile, i)->z -= head;
  for (size_t i = 0; i < assembly->bodies->len; i++)
    bl_soup_slide(&bl_assembly_body(assembly, i)->soup, -head);
  for (size_t i = 0; i < assembly->grain_count; i++)
    bl_frame_move(&assembly->grains[i].frame, (BlVec){0, 0, -head});
}

BlAssembly *bl_assembly_new(const BlMotor *motor, BlJob *job, BlError *error) {
  if (!check_parts(motor, error))
    return NULL;
  BlAssembly *assembly = g_atomic_rc_box_new0(BlAssembly);
  assembly->alerts = bl_alerts_new();
  assembly->grain_count = bl_part_count(motor, "grain");
  assembly->grains = g_new0(BlGrain, assembly->grain_count);
  assembly->bodies = g_array_new(FALSE, FALSE, sizeof(BlBody));
  g_array_set_clear_func(assembly->bodies, clear_body);
  if (!bl_assembly_lay_out(assembly, motor, job, error) || !add_grains(assembly, job, error) ||
      !bl_assembly_join(assembly, error)) {
    bl_assembly_unref(assembly);
    return NULL;
  }
  if (assembly->chamber.nozzle_at_head)
    bl_alerts_add(assembly->alerts, BL_ALERT_WARNING, "case-reversed", "case.mesh.axis",
                  _("The case seems to have its nozzle at the head. If so, reverse its axis."));
  fit_chamber(assembly);
  measure_grains(assembly);
  bl_soup_clear(&assembly->chamber.solid);
  for (size_t i = 0; i < assembly->grain_count; i++)
    assembly->grains[i].part = assembly->grains[i].mesh = NULL;
  return assembly;
}

BlAssembly *bl_assembly_ref(const BlAssembly *assembly) {
  return g_atomic_rc_box_acquire((BlAssembly *)assembly);
}

static void clear(void *data) {
  BlAssembly *assembly = data;
  for (size_t i = 0; i < assembly->grain_count; i++)
    bl_surface_free(assembly->grains[i].surface);
  g_free(assembly->grains);
  g_array_unref(assembly->bodies);
  bl_chamber_clear(&assembly->chamber);
  bl_alerts_free(assembly->alerts);
}

void bl_assembly_unref(BlAssembly *assembly) {
  if (assembly)
    g_atomic_rc_box_release_full(assembly, clear);
}

const BlAlerts *bl_assembly_alerts(const BlAssembly *assembly) {
  return assembly->alerts;
}

const BlProfilePoint *bl_assembly_chamber(const BlAssembly *assembly, size_t *count) {
  *count = assembly->chamber.profile->len;
  return bl_profile_point(assembly->chamber.profile, 0);
}

double bl_assembly_length(const BlAssembly *assembly) {
  return bl_profile_end(assembly->chamber.profile)->z;
}

double bl_assembly_radius(const BlAssembly *assembly) {
  return assembly->radius;
}

double bl_assembly_chamber_volume(const BlAssembly *assembly) {
  return bl_profile_whole(assembly->chamber.profile).volume;
}

size_t bl_assembly_facet_count(const BlAssembly *assembly) {
  size_t count = 0;
  for (size_t i = 0; i < assembly->bodies->len; i++)
    count += bl_assembly_body(assembly, i)->soup.count;
  return count;
}

BlFacet bl_assembly_facet(const BlAssembly *assembly, size_t index) {
  const BlBody *body = bl_assembly_body(assembly, 0);
  for (; index >= body->soup.count; body++)
    index -= body->soup.count;
  const BlTriangle *t = &body->soup.at[index];
  return (BlFacet){{t->p[0], t->p[1], t->p[2]}, t->kind, t->grain};
}

size_t bl_assembly_grain_count(const BlAssembly *assembly) {
  return assembly->grain_count;
}

BlGrainFigures bl_assembly_grain(const BlAssembly *assembly, size_t grain) {
  return assembly->grains[grain].figures;
}
