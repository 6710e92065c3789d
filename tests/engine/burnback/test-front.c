/* The on-line surface, driven by a rate that is linear in z, or by a map. */
#include "burnback/front.h"
#include "support/solids.h"

typedef struct {
  BlMotor *motor;
  BlBurnback *burnback;
  BlFront *front;
  double *webs, gain, time, burnt;
} Burn;

static Burn burn_new(BlMotor *motor, double gain) {
  test_motor_apply(motor,
                   gain != 0 ? "solver.coupling=online | solver.quality=draft" : "solver.coupling=online");
  Burn burn = {motor, test_burnback(motor), .gain = gain};
  burn.front = bl_front_new(motor, burn.burnback, 2);
  burn.webs = g_new0(double, bl_burnback_patch_count(bl_front_tables(burn.front)));
  return burn;
}

static void burn_clear(Burn *burn) {
  g_free(burn->webs);
  bl_front_free(burn->front);
  bl_burnback_unref(burn->burnback);
  bl_part_free(burn->motor);
}

static BlPatchState total(const Burn *burn) {
  const BlBurnback *tables = bl_front_tables(burn->front);
  BlPatchState sum = {0};
  for (size_t i = 0; i < bl_burnback_patch_count(tables); i++) {
    BlPatchState state = bl_burnback_patch_at(tables, i, burn->webs[i]);
    sum = (BlPatchState){sum.volume + state.volume, sum.sweep + state.sweep, sum.area + state.area};
  }
  return sum;
}

static void burn_until(Burn *burn, double time) {
  const BlBurnback *tables = bl_front_tables(burn->front);
  const double *edges = bl_burnback_station_edges(tables);
  while (burn->time < time) {
    double step = MIN(bl_front_most_depth(burn->front) / 2, time - burn->time), before = total(burn).volume;
    for (size_t i = 0; i < bl_burnback_patch_count(tables); i++) {
      size_t station = bl_burnback_patch(tables, i).station;
      burn->webs[i] += step * (1 + burn->gain * (edges[station] + edges[station + 1]) / 2);
    }
    burn->burnt += before - total(burn).volume;
    burn->time += step;
    bl_front_follow(burn->front, burn->webs);
  }
}

static void a_uniform_rate_gives_the_off_line_tables(void) {
  Burn burn = burn_new(test_mesh_motor(test_lobed(0, 100, 15, 5, 5, 40, 200), (BlSoup){0}, ""), 0);
  for (int step = 0; step < 19; step++) {
    burn_until(&burn, step * 1e-3);
    assert_close(total(&burn).area, bl_burnback_totals(burn.burnback, burn.motor, burn.time).burn_area,
                 0.005);
  }
  burn_until(&burn, 0.035);
  g_assert_cmpfloat(total(&burn).volume, ==, 0);
  assert_close(burn.burnt, bl_burnback_totals(burn.burnback, burn.motor, 0).propellant_volume, 1e-9);
  burn_clear(&burn);
}

/* Off-line, the face would keep the rate of the place where it started. Here dz/dt = -(1 + gain z). */
static void an_end_face_takes_the_rate_of_the_place_it_has_reached(void) {
  Burn burn = burn_new(
      test_mesh_motor(test_tube(0, 100, 0, 40, 90), (BlSoup){0}, "grain.inhibit=head | grain.mesh.axis=+z"),
      5);
  burn_until(&burn, 0.04);
  double z = (1.5 * exp(-5 * 0.04) - 1) / 5;
  assert_close(total(&burn).volume, G_PI * 0.0016 * z, 0.003);
  assert_close(total(&burn).area, G_PI * 0.0016, 0.01);
  burn_clear(&burn);
}

/* Its area once dipped by a quarter, just after a move, as it passed from one row to the next. */
static void a_flat_face_keeps_its_area(void) {
  BlMotor *motor = test_motor("grain.diameter=60mm | grain.length=120mm");
  bl_part_add(bl_part_child(motor, "grain", 0), "end-burner");
  Burn burn = burn_new(motor, 0);
  while (burn.time < 0.118) {
    burn_until(&burn, burn.time + 3e-5);
    assert_close(total(&burn).area, G_PI * 0.03 * 0.03, 0.005);
  }
  burn_clear(&burn);
}

static void the_picture_and_the_exposure_follow_an_uneven_burn(void) {
  Burn burn = burn_new(test_motor("grain.inhibit=head aft"), 3);
  burn_until(&burn, 0.03);
  BlBurnback *picture = bl_front_picture(burn.front);
  /* The bore becomes a cone, whose slope of at most 0.075 adds little to its radial speed. */
  for (int i = 1; i < 8; i++)
    assert_close(bl_burnback_sample(picture, (BlVec){0.015 + 0.003 * i, 0, 0.07}).web, 0.003 * i, 0.005);
  size_t middle = bl_burnback_station_count(picture) / 2;
  assert_close(bl_burnback_exposure_web(picture, middle), 0.025, 0.02);
  bl_burnback_unref(picture);
  burn_clear(&burn);
}

/* A void's inside once fed noise into the level set, and slowed the whole front. */
static void a_void_does_not_upset_an_uneven_burn(void) {
  BlSoup soup = test_tube(0, 100, 0, 40, 90);
  test_soup_join(&soup, test_tube(70, 85, 0, 8, 90), true);
  Burn burn = burn_new(test_mesh_motor(soup, (BlSoup){0}, "grain.inhibit=head | grain.mesh.axis=+z"), 4);
  for (int step = 1; step < 12; step++) {
    burn_until(&burn, 0.005 * step);
    g_assert_cmpfloat(total(&burn).area, >, 0.995 * G_PI * 0.0016);
  }
  burn_clear(&burn);
}

/* Burns a tube for a time, at a speed of 1 + cos(angle) / 4 that is mapped over `span`. Fills the regression
 * at each quarter turn. */
static void burn_lopsided(const char *changes, double span, double time, double *depths) {
  enum { SPOKES = 32 };
  Burn burn = burn_new(test_motor(changes), 0);
  size_t patches = bl_burnback_patch_count(bl_front_tables(burn.front));
  g_autofree double *means = g_new(double, patches);
  double speeds[SPOKES];
  for (int i = 0; i < SPOKES; i++)
    speeds[i] = 1 + cos(span * (i + 0.5) / SPOKES) / 4;
  for (size_t i = 0; i < patches; i++)
    means[i] = 1;
  bl_front_set_speeds(burn.front, &(BlSpeedMap){1, SPOKES, 1, 0, span, 0.04, (double[]){0}, speeds}, means);
  burn_until(&burn, time + 0.002);
  BlBurnback *picture = bl_front_picture(burn.front);
  for (int i = 0; i < 4; i++) {
    BlVec way = {cos(i * G_PI / 2), sin(i * G_PI / 2)};
    for (depths[i] = 0;
         bl_burnback_sample(picture, bl_vec_step((BlVec){.z = 0.07}, 0.015 + depths[i], way)).web < time;)
      depths[i] += 5e-6;
  }
  bl_burnback_unref(picture);
  burn_clear(&burn);
}

/* The fastest and the slowest ray stay normal to the surface, so each moves at its own speed. The patches
 * burn a little less than that, which sets the whole surface back evenly. */
static void a_map_of_speeds_moves_the_surface_round_the_axis(void) {
  const double time = 0.008;
  for (int halves = 1; halves <= 2; halves++) {
    double depths[4];
    burn_lopsided("grain.inhibit=head aft | solver.symmetry=no | solver.quality=draft", halves * G_PI, time,
                  depths);
    g_test_message("Lopsided: %.4f of the exact difference", (depths[0] - depths[2]) / (time / 2));
    assert_close(depths[0] - depths[2], time / 2, 0.02);
    assert_close(depths[1], depths[3], 0.005);
    assert_close(depths[0] + depths[2], 2 * time, 0.02);
  }
}

static void a_round_grain_takes_the_mean_of_a_map(void) {
  double depths[4];
  burn_lopsided("grain.inhibit=head aft | solver.quality=draft", G_PI, 0.008, depths);
  for (int i = 0; i < 4; i++)
    assert_close(depths[i], 0.008, 0.003);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/front/a-uniform-rate-gives-the-off-line-tables",
                  a_uniform_rate_gives_the_off_line_tables);
  g_test_add_func("/front/an-end-face-takes-the-rate-of-the-place-it-has-reached",
                  an_end_face_takes_the_rate_of_the_place_it_has_reached);
  g_test_add_func("/front/a-flat-face-keeps-its-area", a_flat_face_keeps_its_area);
  g_test_add_func("/front/the-picture-and-the-exposure-follow-an-uneven-burn",
                  the_picture_and_the_exposure_follow_an_uneven_burn);
  g_test_add_func("/front/a-void-does-not-upset-an-uneven-burn", a_void_does_not_upset_an_uneven_burn);
  g_test_add_func("/front/a-map-of-speeds-moves-the-surface-round-the-axis",
                  a_map_of_speeds_moves_the_surface_round_the_axis);
  g_test_add_func("/front/a-round-grain-takes-the-mean-of-a-map", a_round_grain_takes_the_mean_of_a_map);
  return g_test_run();
}
