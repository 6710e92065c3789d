#include "assembly/frame.h"

#include "core/i18n.h"
#include "geometry/axis.h"

double bl_mesh_part_scale(const BlPart *mesh) {
  return bl_unit_find(BL_QUANTITY_LENGTH, bl_part_text(mesh, "unit"))->factor;
}

bool bl_mesh_part_axis(const BlPart *mesh, BlVec *axis) {
  const char *name = bl_part_text(mesh, "axis");
  if (bl_part_chose(mesh, "axis", "auto"))
    return false;
  double sign = name[0] == '-' ? -1 : 1;
  *axis = (BlVec){name[1] == 'x' ? sign : 0, name[1] == 'y' ? sign : 0, name[1] == 'z' ? sign : 0};
  return true;
}

BlFrame bl_frame_about(const BlSurface *surface, BlVec axis, double scale) {
  BlFrame frame = {scale, bl_vec_scale(bl_axis_centre(surface, axis, NULL), scale), .axis = axis};
  bl_axis_basis(axis, &frame.u, &frame.v);
  return frame;
}

BlFrame bl_frame_of_part(const BlPart *mesh, const BlSurface *surface) {
  BlVec axis;
  if (!bl_mesh_part_axis(mesh, &axis))
    axis = bl_axis_find(surface);
  return bl_frame_about(surface, axis, bl_mesh_part_scale(mesh));
}

BlVec bl_frame_to_motor(const BlFrame *frame, BlVec point) {
  BlVec p = bl_vec_sub(bl_vec_scale(point, frame->scale), frame->origin);
  return (BlVec){bl_vec_dot(p, frame->u), bl_vec_dot(p, frame->v), bl_vec_dot(p, frame->axis)};
}

static BlVec along_file_axes(const BlFrame *frame, BlVec p) {
  return bl_vec_step(bl_vec_step(bl_vec_scale(frame->u, p.x), p.y, frame->v), p.z, frame->axis);
}

BlVec bl_frame_to_file(const BlFrame *frame, BlVec point) {
  return bl_vec_scale(bl_vec_add(frame->origin, along_file_axes(frame, point)), 1 / frame->scale);
}

BlTriangle bl_frame_triangle(const BlFrame *frame, const BlSurface *surface, size_t face) {
  BlTriangle triangle = bl_surface_triangle(surface, face);
  for (int k = 0; k < 3; k++)
    triangle.p[k] = bl_frame_to_motor(frame, triangle.p[k]);
  return triangle;
}

BlBox bl_frame_bounds(const BlFrame *frame, const BlSurface *surface) {
  BlBox box = bl_box_empty();
  for (size_t i = 0; i < surface->points->len; i++)
    box = bl_box_with(box, bl_frame_to_motor(frame, bl_surface_point(surface, i)));
  return box;
}

double bl_frame_z_of(const BlFrame *frame, double coordinate) {
  return bl_vec_dot(bl_vec_sub(bl_vec_scale(bl_axis_rising(frame->axis), coordinate), frame->origin),
                    frame->axis);
}

void bl_frame_move(BlFrame *frame, BlVec by) {
  frame->origin = bl_vec_sub(frame->origin, along_file_axes(frame, by));
}

void bl_frame_flip(BlFrame *frame, double middle) {
  frame->origin = bl_vec_step(frame->origin, 2 * middle, frame->axis);
  frame->axis = bl_vec_scale(frame->axis, -1);
  frame->v = bl_vec_scale(frame->v, -1);
}

static bool check_surface(const BlPart *mesh, const BlSurface *surface, const char *file, bool solid,
                          BlError *error) {
  const BlMeshReport *report = &surface->report;
  if (report->area <= 0)
    return bl_part_fail(mesh, "file", error, _("“%s” has no triangle of any area"), file);
  if (report->shells > BL_MOST_SHELLS)
    return bl_part_fail(mesh, "file", error, _("“%s” falls into %zu separate pieces, and the limit is %d"),
                        file, report->shells, BL_MOST_SHELLS);
  if (solid && surface->rims->len > 0)
    return bl_part_fail(mesh, "file", error,
                        _("“%s” is no solid: it leaks at (%g, %g, %g), through a hole too large to patch"),
                        file, report->leak.x, report->leak.y, report->leak.z);
  if (solid && !report->solid)
    return bl_part_fail(mesh, "file", error, _("“%s” is no solid: it encloses no volume"), file);
  return true;
}

BlSurface *bl_mesh_part_surface(const BlPart *mesh, bool solid, BlAlerts *alerts, const BlJob *job,
                                BlError *error) {
  BlSurface *surface = bl_surface_new(bl_part_mesh(mesh), job);
  g_autofree char *file = g_filename_display_basename(bl_part_text(mesh, "file"));
  if (!bl_job_check(job, error) || !check_surface(mesh, surface, file, solid, error)) {
    bl_surface_free(surface);
    return NULL;
  }
  BlVec at = surface->report.leak;
  if (surface->patched > 0 && surface->rims->len == 0)
    bl_alerts_add(
        alerts, BL_ALERT_WARNING, "mesh-holes", bl_part_path(mesh, "file").text,
        _("Small holes in “%s” were patched (%zu; the largest is at %g, %g, %g). Check that place, or "
          "export the file again."),
        file, surface->patched, at.x, at.y, at.z);
  else if (surface->patched > 0)
    bl_alerts_add(alerts, BL_ALERT_WARNING, "mesh-holes", bl_part_path(mesh, "file").text,
                  _("Small holes in “%s” were patched (%zu)."), file, surface->patched);
  return surface;
}
