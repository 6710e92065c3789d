/* Opens a motor, changes its throat, and fires it.
 *
 *   cc throat.c -o throat $(pkg-config --cflags --libs burnline)
 *   ./throat motor.burn "12 mm" */
#include <burnline/files.h>
#include <burnline/run.h>
#include <burnline/summary.h>
#include <stdio.h>

int main(int argc, char **argv) {
  BlError error = {.message = "usage: throat MOTOR DIAMETER"};
  BlMotor *motor = argc == 3 ? bl_motor_load(argv[1], NULL, &error) : NULL;
  BlResults *results = NULL;
  if (motor && bl_motor_set(motor, "nozzle.throat-diameter", argv[2], &error))
    results = bl_simulate(motor, NULL, NULL, &error);
  bl_part_free(motor);
  if (!results) {
    fprintf(stderr, "%s\n", error.message);
    return 1;
  }

  BlSummary *summary = bl_summary_new(results);
  printf("%s, peak pressure %.0f Pa\n", bl_summary_designation(summary),
         bl_summary_figure(summary, BL_FIGURE_PEAK_PRESSURE));
  bl_summary_free(summary);
  bl_results_unref(results);
  return 0;
}
