/* The speed of the flow models on one core, in processor time: the best of several runs. */
#include "ballistics/duct.h"
#include "engine/ballistics/firings.h"

#include <stdio.h>
#include <time.h>

static double seconds(void) {
  return (double)clock() / CLOCKS_PER_SEC;
}

/* Two gases slosh in a duct that swells in the middle. */
static BlDuct *sloshing_duct(size_t count, bool exact) {
  BlDuct *duct = bl_duct_new(count);
  duct->exact = exact;
  for (size_t i = 0; i < count; i++) {
    duct->lengths[i] = 1 / (double)count;
    duct->areas[i] = 1 - 0.2 * cos(2 * G_PI * (double)i / (double)count);
    duct->volumes[i] = duct->areas[i] * duct->lengths[i];
  }
  bl_duct_shape(duct);
  for (size_t i = 0; i < count; i++)
    bl_duct_set(duct, i,
                i < count / 2 ? (BlGasState){2, 0, 2e6, 330, 4.8} : (BlGasState){1.2, 0, 1e5, 287, 2.5});
  bl_duct_refresh(duct);
  return duct;
}

static void time_steps(size_t count, bool exact) {
  size_t steps = (exact ? 2000000 : 20000000) / count;
  double best = INFINITY, checksum = 0;
  for (int run = 0; run < 5; run++) {
    BlDuct *duct = sloshing_duct(count, exact);
    double start = seconds();
    for (size_t i = 0; i < steps; i++)
      bl_duct_step(duct, duct->longest_step);
    best = fmin(best, seconds() - start);
    checksum = duct->states.pressure[0];
    bl_duct_free(duct);
  }
  printf("%s, %zu cells: %.1f million cell-steps a second (checksum %.9g)\n", exact ? "exact" : "SLAU2",
         count, (double)(steps * count) / best / 1e6, checksum);
}

static void time_firing(const char *name, const char *settings, int runs) {
  g_autofree char *relative = g_build_filename("..", "shared", name, "motor.burn", NULL);
  g_autofree char *path = test_source_path(relative);
  BlMotor *motor = bl_motor_load(path, NULL, NULL);
  if (!motor)
    return;
  test_motor_apply(motor, settings);
  BlBurnback *burnback = test_burnback(motor);
  double best = INFINITY, longest_step = 0, checksum = 0;
  for (int i = 0; i < runs; i++) {
    double start = seconds(), mark = start;
    BlRun *run = bl_run_new(motor, burnback, NULL);
    while (bl_run_step(run, NULL) == BL_STEP_GOING) {
      double now = seconds();
      longest_step = fmax(longest_step, now - mark);
      mark = now;
    }
    g_autoptr(BlResults) results = bl_run_snapshot(run);
    checksum = test_figure(results, BL_FIGURE_TOTAL_IMPULSE);
    best = fmin(best, seconds() - start);
    bl_run_free(run);
  }
  printf("%s, %s: %.1f ms, longest step %.1f ms (checksum %.9g)\n", name, settings, 1e3 * best,
         1e3 * longest_step, checksum);
  bl_burnback_unref(burnback);
  bl_part_free(motor);
}

int main(void) {
  time_steps(200, false);
  time_steps(1000, false);
  time_steps(200, true);
  time_firing("cases/finocyl", "solver.model=steady-0d", 20);
  time_firing("cases/finocyl", "solver.model=steady-1d", 20);
  time_firing("cases/erosive", "solver.model=steady-1d", 20);
  time_firing("outside/nawc6", "solver.model=steady-1d", 20);
  time_firing("outside/nawc6", "solver.model=unsteady-1d", 3);
  time_firing("outside/nawc6", "solver.model=unsteady-1d|solver.hand-over=no|solver.cells=200", 1);
  return 0;
}
