/* Preparing a scene. */
#include "scene/scene-private.h"

#include "plot/flow-contour.h"

/* Together they bound the field's texture at 45 MB. */
enum { ACROSS = 120, MOST_PLANES = 400 };

/* The samples reach this many radii from the axis, so that the outermost surface has neighbours. */
#define REACH 1.04
/* Distances are held to this many radii, which keeps a sample that is infinite from spreading. */
#define FAR 1e4F

static void clear_scene(void *data) {
  BlScene *scene = data;
  g_clear_pointer(&scene->assembly, bl_assembly_unref);
  g_clear_pointer(&scene->flow, bl_flow_body_free);
  g_clear_pointer(&scene->field, bl_burnback_unref);
  bl_planes_clear(&scene->planes);
  g_free(scene->samples);
  g_free(scene->vertices);
}

BlScene *bl_scene_ref(const BlScene *scene) {
  return g_atomic_rc_box_acquire((BlScene *)scene);
}

void bl_scene_unref(BlScene *scene) {
  if (scene)
    g_atomic_rc_box_release_full(scene, clear_scene);
}

static BlScene *scene_of(const BlAssembly *assembly) {
  BlScene *scene = g_atomic_rc_box_new0(BlScene);
  scene->assembly = bl_assembly_ref(assembly);
  scene->unit = bl_assembly_radius(assembly);
  return scene;
}

static BlScene *unless_cancelled(BlScene *scene, const BlJob *job) {
  if (!bl_job_cancelled(job))
    return scene;
  bl_scene_unref(scene);
  return NULL;
}

static void rescale(BlFieldSample *samples, size_t count, float factor) {
  for (size_t i = 0; i < count; i++)
    samples[i] = (BlFieldSample){CLAMP(samples[i].web * factor, -FAR, FAR),
                                 CLAMP(samples[i].wall * factor, -FAR, FAR)};
}

BlScene *bl_scene_new(const BlBurnback *field, BlJob *job) {
  BlScene *scene = scene_of(bl_burnback_assembly(field));
  scene->field = bl_burnback_ref(field);
  scene->across = ACROSS;
  scene->half_width = REACH * scene->unit;
  scene->planes = bl_planes_choose(field, 2 * scene->half_width / (ACROSS - 1), MOST_PLANES, job);
  size_t count = scene->planes.count * ACROSS * ACROSS;
  scene->samples = g_new(BlFieldSample, count);
  if (count > 0 && bl_burnback_sample_planes(field, scene->planes.z, scene->planes.count, ACROSS,
                                             scene->half_width, scene->samples, job))
    rescale(scene->samples, count, (float)(1 / scene->unit));
  return unless_cancelled(scene, job);
}

BlScene *bl_scene_new_preview(const BlAssembly *assembly, BlJob *job) {
  BlScene *scene = scene_of(assembly);
  size_t count = bl_assembly_facet_count(assembly);
  scene->vertex_count = 3 * count;
  scene->vertices = g_new(BlFacetVertex, scene->vertex_count);
  for (size_t i = 0; i < count && !bl_job_cancelled(job); i++) {
    BlFacet facet = bl_assembly_facet(assembly, i);
    for (size_t corner = 0; corner < 3; corner++) {
      BlVec at = bl_vec_scale(facet.corners[corner], 1 / scene->unit);
      scene->vertices[3 * i + corner] = (BlFacetVertex){at.x, at.y, at.z, facet.kind};
    }
  }
  return unless_cancelled(scene, job);
}

BlScene *bl_scene_new_flow(const BlFlowField *field) {
  BlScene *scene = g_atomic_rc_box_new0(BlScene);
  scene->flow = bl_flow_body_new(field);
  scene->unit = bl_flow_extent(field).y;
  return scene;
}

BlSceneLook bl_scene_look(void) {
  return (BlSceneLook){.camera = bl_camera(BL_VIEW_OBLIQUE),
                       .cut = BL_CUT_HALF,
                       .cut_position = 0.5,
                       .colouring = BL_PROFILE_BURN_RATE,
                       .contours = true,
                       .show_case = true,
                       .plume = true,
                       .units = bl_unit_set(BL_UNITS_METRIC),
                       .flow = bl_flow_look()};
}

BlFlowLook bl_scene_flow_look(const BlSceneLook *look) {
  BlFlowLook flow = look->flow;
  flow.yaw = look->camera.yaw;
  flow.pitch = look->camera.pitch;
  flow.zoom = look->camera.zoom;
  flow.dark = look->dark;
  flow.units = look->units;
  return flow;
}
