/* Guessing what STL does not record. */
#include "assembly/private.h"
#include "core/i18n.h"
#include "geometry/axis.h"

/* A mesh's shape, in the file's own unit. */
typedef struct {
  bool solid;
  double radius, length, volume;
  double axis_filled; /* the share of its length over which the axis is inside it */
  double round;       /* the share of its tightest cylinder's side that it covers */
} Look;

static void look_along_axis(const BlSoup *soup, BlBox bounds, Look *look) {
  for (const BlTriangle *t = soup->at; t < soup->at + soup->count; t++) {
    double at = 0, least = MIN(bl_vec_radius(t->p[0]), MIN(bl_vec_radius(t->p[1]), bl_vec_radius(t->p[2])));
    int sign = bl_triangle_crossing(t, (BlVec){1.3e-3 * look->radius, 0.7e-3 * look->radius, bounds.low.z},
                                    (BlVec){0, 0, 1}, &at);
    look->axis_filled += sign * at / look->length;
    if (least > 0.97 * look->radius && bl_vec_radius(bl_triangle_centre(t)) > 0.95 * look->radius &&
        fabs(bl_triangle_normal(t).z) < 0.1)
      look->round += bl_triangle_area(t) / (2 * G_PI * look->radius * look->length);
  }
}

static Look look_at(const BlMesh *mesh, const BlPart *part) {
  BlSurface *surface = bl_surface_new(mesh, NULL);
  BlVec axis;
  if (!part || !bl_mesh_part_axis(part, &axis))
    axis = bl_axis_find(surface);
  BlFrame frame = bl_frame_about(surface, axis, 1);
  BlSoup soup = {0};
  for (size_t i = 0; i < surface->faces->len; i++)
    bl_soup_push(&soup, bl_frame_triangle(&frame, surface, i));
  BlBox bounds = bl_frame_bounds(&frame, surface);
  Look look = {surface->report.solid, bl_soup_radius(&soup), bounds.high.z - bounds.low.z,
               surface->report.volume};
  if (look.length > 0 && look.radius > 0)
    look_along_axis(&soup, bounds, &look);
  bl_soup_clear(&soup);
  bl_surface_free(surface);
  return look;
}

static void set_rounded(BlPart *part, const char *name, double si, const char *unit, const char *format) {
  const BlUnit *shown = bl_unit_find(bl_spec_param(bl_part_spec(part), name)->quantity, unit);
  char number[G_ASCII_DTOSTR_BUF_SIZE];
  bl_part_parse(part, name, g_ascii_formatd(number, sizeof number, format, bl_unit_from_si(shown, si)), shown,
                NULL);
}

/* The radius of the cylinder that holds the most of it: its own, unless that is only a flange. */
static double bulk_radius(Look look) {
  return look.axis_filled > 0.6 && look.length > 0 ? sqrt(look.volume / (G_PI * look.length)) : look.radius;
}

bool bl_import_first_is_case(const BlMesh *first, const BlMesh *second) {
  Look a = look_at(first, NULL), b = look_at(second, NULL);
  if (a.solid != b.solid)
    return a.solid;
  /* A filled case and the propellant in it are equally wide. */
  bool alike = fabs(bulk_radius(a) - bulk_radius(b)) < 0.02 * bulk_radius(a) ||
               fabs(a.radius - b.radius) < 0.002 * a.radius;
  if (alike && (a.axis_filled > 0.6 || b.axis_filled > 0.6))
    return a.volume > b.volume;
  return bulk_radius(a) > bulk_radius(b);
}

/* Motors are 20 mm to 3 m across, and the small ones are by far the commonest. */
static const char *likely_unit(Look look) {
  if (look.radius < 0.35 && look.length < 8)
    return "m";
  return look.radius < 6 && look.length < 100 ? "in" : "mm";
}

static void guess_unit(BlPart *mesh, Look look, const char *unit, BlAlerts *notes) {
  if (bl_part_has(mesh, "unit"))
    return;
  bl_part_parse(mesh, "unit", unit, NULL, NULL);
  double scale = bl_mesh_part_scale(mesh);
  g_autofree char *file = g_filename_display_basename(bl_part_text(mesh, "file"));
  bl_alerts_add(notes, BL_ALERT_NOTE, "guessed-unit", bl_part_path(mesh, "unit").text,
                _("The unit of “%s” is taken as %s, which makes it %s across and %s long."), file, unit,
                bl_value_metric(2 * look.radius * scale, BL_QUANTITY_LENGTH).text,
                bl_value_metric(look.length * scale, BL_QUANTITY_LENGTH).text);
}

/* `room` is the case's radius in the mesh's unit, or 0 without a case. */
static void guess_role(BlPart *mesh, Look look, double room, BlAlerts *notes) {
  if (bl_part_has(mesh, "role"))
    return;
  bool core =
      look.solid && look.axis_filled > 0.6 && (room > 0 ? bulk_radius(look) < 0.8 * room : look.round < 0.5);
  bl_part_parse(mesh, "role", core ? "core" : look.solid ? "propellant" : "surface", NULL, NULL);
  bl_alerts_add(notes, BL_ALERT_NOTE, "guessed-role", bl_part_path(mesh, "role").text, "%s",
                core         ? _("The mesh fills the axis, so it is taken as the core.")
                : look.solid ? _("The mesh is taken as the propellant itself.")
                             : _("The mesh is open, so it is taken as the burning surface alone."));
}

static void guess_diameter(BlPart *grain, const BlPart *mesh, Look look, BlAlerts *notes) {
  const BlPart *motor_case = bl_part_child(bl_part_parent(grain), "case", 0);
  if (bl_part_chose(mesh, "role", "propellant") || bl_part_has(grain, "diameter") ||
      bl_part_child(motor_case, "mesh", 0) ||
      (motor_case && (bl_part_has(motor_case, "diameter") || bl_part_has(motor_case, "profile"))))
    return;
  double diameter = 3 * look.radius * bl_mesh_part_scale(mesh);
  set_rounded(grain, "diameter", diameter, "mm", "%.4g");
  bl_alerts_add(
      notes, BL_ALERT_WARNING, "guessed-diameter", bl_part_path(grain, "diameter").text,
      _("With no case, the propellant's diameter is unknown, and %s stands in for it. Enter the real "
        "one, or add the case."),
      bl_value_metric(diameter, BL_QUANTITY_LENGTH).text);
}

static void guess_meshes(BlMotor *motor, BlAlerts *notes) {
  BlPart *case_mesh = bl_part_child(bl_part_child(motor, "case", 0), "mesh", 0);
  Look outer = {0};
  if (case_mesh && bl_part_mesh(case_mesh)) {
    outer = look_at(bl_part_mesh(case_mesh), case_mesh);
    guess_unit(case_mesh, outer, likely_unit(outer), notes);
  }
  for (size_t i = 0; i < bl_part_count(motor, "grain"); i++) {
    BlPart *grain = bl_part_child(motor, "grain", i), *mesh = bl_part_child(grain, "mesh", 0);
    if (!mesh || !bl_part_mesh(mesh))
      continue;
    Look look = look_at(bl_part_mesh(mesh), mesh);
    bool alike = look.length < 4 * outer.length && look.radius > outer.radius / 12;
    guess_unit(mesh, look, alike ? bl_part_text(case_mesh, "unit") : likely_unit(look), notes);
    guess_role(
        mesh, look,
        outer.radius > 0 ? bulk_radius(outer) * bl_mesh_part_scale(case_mesh) / bl_mesh_part_scale(mesh) : 0,
        notes);
    guess_diameter(grain, mesh, look, notes);
  }
}

static bool reverse_case(BlMotor *motor, const BlAssembly *assembly, BlAlerts *notes) {
  BlPart *mesh = bl_part_child(bl_part_child(motor, "case", 0), "mesh", 0);
  BlVec axis = assembly->chamber.frame.axis;
  const char *reverse = axis.x == 1 ? "-x" : axis.y == 1 ? "-y" : axis.z == 1 ? "-z" : NULL;
  if (!assembly->chamber.nozzle_at_head || !reverse || bl_part_has(mesh, "axis") ||
      bl_part_number(mesh, "flip") != 0)
    return false;
  bl_alerts_add(notes, BL_ALERT_NOTE, "guessed-axis", "case.mesh.axis",
                _("The case has its nozzle at the low end, so the axis is taken as %s."), reverse);
  return bl_part_parse(mesh, "axis", reverse, NULL, NULL);
}

static void guess_nozzle(BlMotor *motor, const BlAssembly *assembly, BlAlerts *notes) {
  const double kn = 200, exit_ratio = 2.5;
  BlNozzleShape shape = assembly->chamber.nozzle;
  BlPart *nozzle = bl_part_ensure(motor, "nozzle");
  double area = 0;
  for (size_t i = 0; i < assembly->grain_count; i++)
    area += assembly->grains[i].figures.burning_area;
  if (!shape.found && area <= 0)
    return;
  double throat = shape.found ? shape.throat_radius : sqrt(area / kn / G_PI);
  set_rounded(nozzle, "throat-diameter", 2 * throat, "mm", shape.found ? "%.4g" : "%.3g");
  set_rounded(nozzle, "exit-diameter", 2 * (shape.found ? shape.exit_radius : exit_ratio * throat), "mm",
              "%.4g");
  if (shape.found)
    set_rounded(nozzle, "divergence-half-angle", shape.half_angle, "deg", "%.3g");
  if (shape.found && shape.throat_z > bl_assembly_length(assembly))
    set_rounded(nozzle, "convergent-length", shape.throat_z - bl_assembly_length(assembly), "mm", "%.4g");
  bl_alerts_add(notes, BL_ALERT_NOTE, "guessed-nozzle", "nozzle.throat-diameter",
                shape.found
                    ? _("The nozzle is measured from the case, with a throat of %s. Check it against the "
                        "drawing, since facets narrow it.")
                    : _("The throat is set to %s, for a Kn of 200 at the start. Enter your own nozzle."),
                bl_value_metric(bl_part_number(nozzle, "throat-diameter"), BL_QUANTITY_LENGTH).text);
}

bool bl_import_guess(BlMotor *motor, bool size_nozzle, BlAlerts *notes, BlJob *job, BlError *error) {
  guess_meshes(motor, notes);
  BlAssembly *assembly = bl_assembly_new(motor, job, error);
  if (assembly && reverse_case(motor, assembly, notes)) {
    bl_assembly_unref(assembly);
    assembly = bl_assembly_new(motor, job, error);
  }
  if (!assembly)
    return false;
  if (size_nozzle)
    guess_nozzle(motor, assembly, notes);
  bl_assembly_unref(assembly);
  return true;
}
