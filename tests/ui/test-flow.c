/* Pictures of a made-up 3D flow field, whose shape and values are known. */
#include "pixels.h"
#include "plot/flow-body.h"
#include "plot/flow-key.h"
#include "scene/scene.h"
#include "support/support.h"

enum { SLABS = 10, GRAIN_SLABS = 8, RINGS = 4, SPOKES = 4, COPIES = 8, WIDTH = 450, HEIGHT = 300 };

/* The port's wall halves the third ring of cells. The last two slabs are the nozzle. */
#define PITCH 0.01
#define SLAB 0.03
#define PORT (2.5 * PITCH)
#define RADIUS (RINGS * PITCH)
#define START 0.3
#define SPOKE (2 * G_PI / (COPIES * SPOKES))

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlFlowField, bl_flow_field_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlScene, bl_scene_unref)

static BlOffscreen *offscreen;

static double pressure_in(int slab) {
  return slab < GRAIN_SLABS ? 5e6 - 1e3 * slab : 3e6 / (slab - GRAIN_SLABS + 1);
}

/* The Mach number tells the spoke. */
static void add_cell(BlFlowField *field, int slab, int ring, int spoke, double gas) {
  double x = slab * SLAB, r = ring * PITCH, angle = START + spoke * SPOKE;
  const double values[BL_FLOW_VALUE_COUNT] = {x + SLAB / 2, r + gas * PITCH / 2, 1 + spoke,
                                              pressure_in(slab), [BL_FLOW_ANGLE] = angle + SPOKE / 2};
  const double outline[2 * BL_FLOW_CORNERS] = {x,         r,     x + SLAB,      r,  x + SLAB, r + PITCH, x,
                                               r + PITCH, angle, angle + SPOKE, gas};
  bl_flow_field_append(field, BL_FLOW_CELLS, values, 1);
  bl_flow_field_append(field, BL_FLOW_OUTLINES, outline, 1);
}

static void add_facet(BlFlowField *field, int slab, int spoke) {
  double row[] = {[BL_FLOW_SURFACE_PRESSURE] = pressure_in(slab), 0.007 + 1e-4 * slab};
  for (size_t i = 0; i < BL_FLOW_CORNERS; i++) {
    double angle = START + (spoke + (i > 1)) * SPOKE;
    row[3 * i] = (slab + (i == 1 || i == 2)) * SLAB;
    row[3 * i + 1] = PORT * cos(angle);
    row[3 * i + 2] = PORT * sin(angle);
  }
  bl_flow_field_append(field, BL_FLOW_SURFACE, row, 1);
}

static BlFlowField *tube_new(void) {
  const double inlet = GRAIN_SLABS * SLAB, y = PITCH * cos(START + SPOKE), z = PITCH * sin(START + SPOKE);
  BlFlowField *field = bl_flow_field_new(0, BL_FLOW_STEADY, BL_FLOW_CONVERGED);
  bl_flow_field_append(field, BL_FLOW_SECTOR, (double[]){START, SPOKES * SPOKE}, 1);
  bl_flow_field_append(field, BL_FLOW_CONTOUR,
                       (double[]){0, RADIUS, inlet, RADIUS, inlet, RADIUS, SLABS * SLAB, RADIUS}, 4);
  bl_flow_field_append(field, BL_FLOW_STREAMLINES, (double[]){0, y, z, SLABS * SLAB, y, z}, 1);
  for (int i = 0; i < SLABS * SPOKES; i++) {
    int slab = i / SPOKES;
    for (int ring = 0; ring < (slab < GRAIN_SLABS ? 3 : RINGS); ring++)
      add_cell(field, slab, ring, i % SPOKES, slab < GRAIN_SLABS && ring == 2 ? 0.45 : 1);
    if (slab < GRAIN_SLABS)
      add_facet(field, slab, i % SPOKES);
  }
  return field;
}

typedef struct {
  double skin, across, along; /* areas */
  double upper_value;         /* on the slice along, above the axis */
  double skin_side;           /* the sum of x over the skin, by area */
  double worst_normal;        /* the least cosine between the skin's normals and the radius */
  int streamlines;
} Tally;

static void count_skin(Tally *tally, const BlPolygon *polygon, double area) {
  tally->skin += area;
  tally->skin_side += area * bl_polygon_middle(polygon).x;
  for (const BlCorner *corner = polygon->corners; corner < polygon->corners + polygon->count; corner++) {
    BlVec outward = bl_vec_unit((BlVec){corner->at.x, corner->at.y});
    tally->worst_normal = fmin(tally->worst_normal, fabs(bl_vec_dot(bl_vec_unit(corner->normal), outward)));
  }
}

static void count(void *data, BlFlowPart part, const BlPolygon *polygon) {
  Tally *tally = data;
  BlVec area = bl_polygon_area(polygon);
  tally->streamlines += part == BL_FLOW_STREAMLINE;
  if (part == BL_FLOW_SKIN)
    count_skin(tally, polygon, bl_vec_length(area));
  if (part != BL_FLOW_SLICE)
    return;
  tally->across += fabs(area.z);
  tally->along += fabs(area.x);
  if (fabs(area.x) > fabs(area.z) && bl_polygon_middle(polygon).y > 0)
    tally->upper_value = polygon->corners[0].value;
}

static Tally tally_of(const BlFlowLook *look) {
  g_autoptr(BlFlowField) field = tube_new();
  g_autoptr(BlFlowBody) body = bl_flow_body_new(field);
  Tally tally = {.worst_normal = 1};
  bl_flow_body_visit(body, look, count, &tally);
  return tally;
}

static void test_slices_end_at_the_skin(void) {
  BlFlowLook look = bl_flow_look();
  look.cut = 0.35;
  Tally tally = tally_of(&look);
  double cut = look.cut * SLABS * SLAB, rest = GRAIN_SLABS * SLAB - cut, sides = COPIES * SPOKES;
  assert_close(tally.skin, sides * 2 * PORT * sin(SPOKE / 2) * (cut + rest / 2), 1e-6);
  assert_close(tally.across, sides * PORT * PORT * sin(SPOKE) / 2, 1e-6);
  assert_close(tally.along, 2 * PORT * rest + 2 * RADIUS * (SLABS - GRAIN_SLABS) * SLAB, 1e-6);
  assert_close(tally.worst_normal, 1, 1e-6);
  g_assert_cmpint(tally.streamlines, ==, COPIES / 2);
}

static void test_the_piece_cut_out_faces_the_eye(void) {
  BlFlowLook look = bl_flow_look();
  g_assert_cmpfloat(tally_of(&look).skin_side, >, 1e-6);
  look.yaw += G_PI;
  g_assert_cmpfloat(tally_of(&look).skin_side, <, -1e-6);
}

static void test_the_slice_along_turns_through_mirror_images(void) {
  static const int spokes[] = {0, 1, 2, 3, 3, 2, 1, 0, 0, 1};
  BlFlowLook look = bl_flow_look();
  for (size_t i = 0; i < G_N_ELEMENTS(spokes); i++) {
    look.turn = (i + 0.5) * SPOKE;
    assert_close(tally_of(&look).upper_value, 1 + spokes[i], 1e-9);
  }
}

static void test_the_chamber_has_the_ramp_of_pressure_to_itself(void) {
  g_autoptr(BlFlowField) field = tube_new();
  BlFlowLook look = bl_flow_look();
  look.value = BL_FLOW_PRESSURE;
  BlFlowKey key = bl_flow_gas_key(field, &look);
  const struct {
    int slab;
    BlColour colour;
  } expected[] = {{0, bl_ramp_colour(BL_RAMP_HEAT, 1)},
                  {GRAIN_SLABS - 1, bl_ramp_colour(BL_RAMP_HEAT, 0)},
                  {GRAIN_SLABS, bl_ramp_colour(BL_RAMP_GREY, 3e6 / pressure_in(GRAIN_SLABS - 1))}};
  for (size_t i = 0; i < G_N_ELEMENTS(expected); i++)
    g_assert_cmpfloat(
        colour_distance(bl_flow_key_colour(&key, pressure_in(expected[i].slab)), expected[i].colour), <,
        1e-6);
}

static void test_values_that_a_flow_lacks(void) {
  g_autoptr(BlFlowField) field = tube_new();
  for (BlFlowValue value = BL_FLOW_MACH; value <= BL_FLOW_LAST_SHOWN; value++)
    g_assert_true(bl_flow_has_value(field, value) == (value < BL_FLOW_TURBULENCE || value > BL_FLOW_LAG));
  bl_flow_field_append(field, BL_FLOW_CELLS, (double[BL_FLOW_VALUE_COUNT]){[BL_FLOW_CONCENTRATION] = 1}, 1);
  g_assert_true(bl_flow_has_value(field, BL_FLOW_CONCENTRATION) && bl_flow_has_value(field, BL_FLOW_LAG));
  g_assert_false(bl_flow_has_value(field, BL_FLOW_TURBULENCE));
}

/* Without the legend, which holds every colour. */
static cairo_surface_t *draw(const BlScene *scene, const BlSceneLook *look) {
  BlError error;
  assert_ok(bl_offscreen_expose(offscreen, scene, look, &(BlMoment){0}, WIDTH, HEIGHT, 0, &error), error);
  return bl_offscreen_develop(offscreen, 0.01);
}

static BlScene *scene_new(void) {
  g_autoptr(BlFlowField) field = tube_new();
  if (!offscreen)
    g_test_skip("there is no OpenGL");
  return offscreen ? bl_scene_new_flow(field) : NULL;
}

/* The rate rises toward the nozzle, which is to the right until the eye goes round. */
static void test_the_skin_shows_its_colours_from_both_sides(void) {
  g_autoptr(BlScene) scene = scene_new();
  BlSceneLook look = bl_scene_look();
  look.flow.surface_rate = true;
  look.camera = bl_camera(BL_VIEW_SIDE);
  for (int side = 0; scene && side < 2; side++) {
    look.camera.yaw = side * G_PI;
    g_autoptr(cairo_surface_t) image = draw(scene, &look);
    Blot slow = find_colour(image, bl_ramp_colour(BL_RAMP_COOL, 0.2), 0.05),
         fast = find_colour(image, bl_ramp_colour(BL_RAMP_COOL, 0.6), 0.05);
    g_assert_cmpint(MIN(slow.count, fast.count), >, 300);
    g_assert_true(side ? fast.right < slow.left : slow.right < fast.left);
  }
}

static void test_every_setting_changes_the_picture(void) {
  g_autoptr(BlScene) scene = scene_new();
  BlSceneLook usual = bl_scene_look(), looks[] = {usual, usual, usual, usual, usual, usual};
  looks[0].flow.value = BL_FLOW_PRESSURE;
  looks[1].flow.streamlines = false;
  looks[2].flow.blocks = true;
  looks[3].flow.surface_rate = true;
  looks[4].flow.cut = 0.3;
  looks[5].flow.turn = 2.5 * SPOKE;
  for (size_t i = 0; scene && i < G_N_ELEMENTS(looks); i++) {
    g_autoptr(cairo_surface_t) before = draw(scene, &usual);
    g_autoptr(cairo_surface_t) after = draw(scene, &looks[i]);
    g_assert_cmpint(count_differences(before, after), >, 100);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  offscreen = bl_offscreen_new(NULL);
  g_test_add_func("/flow/slices-end-at-the-skin", test_slices_end_at_the_skin);
  g_test_add_func("/flow/the-piece-cut-out-faces-the-eye", test_the_piece_cut_out_faces_the_eye);
  g_test_add_func("/flow/the-slice-along-turns-through-mirror-images",
                  test_the_slice_along_turns_through_mirror_images);
  g_test_add_func("/flow/the-chamber-has-the-ramp-of-pressure-to-itself",
                  test_the_chamber_has_the_ramp_of_pressure_to_itself);
  g_test_add_func("/flow/values-that-a-flow-lacks", test_values_that_a_flow_lacks);
  g_test_add_func("/flow/the-skin-shows-its-colours-from-both-sides",
                  test_the_skin_shows_its_colours_from_both_sides);
  g_test_add_func("/flow/every-setting-changes-the-picture", test_every_setting_changes_the_picture);
  int status = g_test_run();
  bl_offscreen_free(offscreen);
  return status;
}
