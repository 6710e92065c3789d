/* What the window keeps, without a window. */
#include "commands/grains.h"
#include "model/bl-simulation.h"
#include "support/support.h"
#include "widgets/bl-timeline.h"

static BlDocument *document_new(void) {
  BlDocument *document = bl_document_new();
  bl_document_replace(document, bl_motor_new(), NULL, false);
  return document;
}

static void set(BlDocument *document, const char *path, const char *text) {
  BlError error;
  assert_ok(bl_document_set(document, path, text, NULL, &error), error);
}

static uint64_t hash_of(BlDocument *document) {
  return bl_part_hash(bl_document_get_motor(document));
}

static void edit_at_random(BlDocument *document, GRand *random) {
  size_t count = bl_part_count(bl_document_get_motor(document), "grain");
  size_t grain = g_rand_int_range(random, 0, (int)count);
  bl_document_select(document, bl_grain_path(grain).text);
  int choice = g_rand_int_range(random, 0, 4);
  if (choice == 0)
    bl_duplicate_grain(document);
  else if (choice == 1 && count > 1)
    bl_remove_grain(document);
  else if (choice == 2 && grain > 0)
    bl_move_grain(document, -1);
  else
    bl_document_set_number(document, bl_path_join(bl_grain_path(grain).text, "length").text,
                           g_rand_double_range(random, 0.05, 0.2), NULL);
}

static void test_undo_retraces_every_edit(void) {
  g_autoptr(BlDocument) document = document_new();
  g_autoptr(GRand) random = g_rand_new_with_seed(7);
  uint64_t history[200] = {hash_of(document)};
  size_t steps = 0;
  while (steps + 1 < G_N_ELEMENTS(history)) {
    edit_at_random(document, random);
    if (hash_of(document) != history[steps])
      history[++steps] = hash_of(document);
  }
  for (size_t i = steps; i-- > 0;) {
    bl_document_undo(document);
    g_assert_cmpuint(hash_of(document), ==, history[i]);
    g_assert_nonnull(bl_document_get_part(document, bl_document_get_selection(document)));
  }
  g_assert_false(bl_document_can_undo(document) || bl_document_is_modified(document));
  for (size_t i = 1; i <= steps; i++) {
    bl_document_redo(document);
    g_assert_cmpuint(hash_of(document), ==, history[i]);
  }
}

static void test_emptied_field_leaves_no_part(void) {
  g_autoptr(BlDocument) document = document_new();
  set(document, "case.diameter", "90 mm");
  set(document, "case.diameter", "");
  g_assert_null(bl_document_get_part(document, "case"));
  g_assert_false(bl_document_is_modified(document));
}

static void test_paths(void) {
  g_assert_true(bl_path_equal("grain[1].tube", "grain.tube"));
  g_assert_true(bl_path_within("grain[2].tube.bore-diameter", "grain[2]"));
  g_assert_false(bl_path_within("grain[2].length", "grain"));
  g_assert_false(bl_path_within("grain[12]", "grain[1]"));
}

static void settle(BlSimulation *simulation) {
  while (bl_worker_is_busy(bl_simulation_get_worker(simulation)))
    g_main_context_iteration(NULL, TRUE);
}

static const char *quality_of(BlSimulation *simulation) {
  const BlPart *solver = bl_part_child(bl_results_motor(bl_simulation_get_results(simulation)), "solver", 0);
  return solver ? bl_part_text(solver, "quality") : "normal";
}

static void test_drag_drafts_and_is_one_step(void) {
  g_autoptr(BlDocument) document = document_new();
  g_autoptr(BlSimulation) simulation = bl_simulation_new(document);
  bl_document_begin_drag(document);
  for (int bore = 31; bore <= 40; bore++)
    bl_document_set_number(document, "grain.tube.bore-diameter", bore * 1e-3, NULL);
  settle(simulation);
  g_assert_cmpstr(quality_of(simulation), ==, "draft");
  const BlMotor *drafted = bl_results_motor(bl_simulation_get_results(simulation));
  assert_close(bl_part_child_number(bl_part_child(drafted, "grain", 0), "tube", "bore-diameter"), 0.04,
               1e-12);
  g_assert_false(bl_simulation_is_current(simulation));

  bl_document_end_drag(document);
  settle(simulation);
  g_assert_cmpstr(quality_of(simulation), ==, "normal");
  g_assert_true(bl_simulation_is_current(simulation));
  bl_document_undo(document);
  g_assert_false(bl_document_can_undo(document) || bl_document_is_modified(document));
  settle(simulation);
}

static void test_last_good_results_stay(void) {
  g_autoptr(BlDocument) document = document_new();
  g_autoptr(BlSimulation) simulation = bl_simulation_new(document);
  bl_simulation_run(simulation);
  settle(simulation);
  const BlResults *good = bl_simulation_get_results(simulation);
  set(document, "nozzle.throat-diameter", "8 mm");
  set(document, "grain.tube.bore-diameter", "1 m");
  settle(simulation);
  g_assert_true(good && bl_simulation_get_results(simulation) == good);
  g_assert_false(bl_simulation_is_current(simulation));
  g_assert_cmpstr(bl_document_get_problem(document)->path, ==, "grain.tube.bore-diameter");
}

static void test_adopted_results_are_current_whatever_their_solver(void) {
  g_autoptr(BlDocument) document = document_new();
  g_autoptr(BlSimulation) simulation = bl_simulation_new(document);
  set(document, "solver.quality", "draft");
  settle(simulation);
  BlResults *other = bl_results_ref(bl_simulation_get_results(simulation));
  bl_document_undo(document);
  settle(simulation);
  bl_simulation_adopt(simulation, other);
  g_assert_true(bl_simulation_get_results(simulation) == other && bl_simulation_is_current(simulation));
  set(document, "nozzle.throat-diameter", "8 mm");
  g_assert_false(bl_simulation_is_current(simulation));
  settle(simulation);
}

static void test_timeline_zooms_to_a_millisecond(void) {
  g_autoptr(BlTimeline) timeline = bl_timeline_new();
  double from = 0, to = 0;
  bl_timeline_set_duration(timeline, 120);
  bl_timeline_set_time(timeline, 60);
  while (bl_timeline_can_zoom_in(timeline))
    bl_timeline_zoom(timeline, 4);
  g_assert_true(bl_timeline_get_range(timeline, &from, &to));
  assert_close(to - from, 1e-3, 1e-6);
  bl_timeline_set_time(timeline, 61);
  bl_timeline_get_range(timeline, &from, &to);
  g_assert_true(from <= 61 && 61 <= to);
  bl_timeline_set_duration(timeline, 2);
  bl_timeline_get_range(timeline, &from, &to);
  g_assert_true(bl_timeline_get_time(timeline) == 2 && to <= 2);
}

static void test_timeline_plays_at_its_speed(void) {
  g_autoptr(BlTimeline) timeline = bl_timeline_new();
  bl_timeline_set_duration(timeline, 1);
  bl_timeline_set_speed(timeline, 0.1);
  bl_timeline_set_playing(timeline, true);
  bl_timeline_advance(timeline, 1000000);
  bl_timeline_advance(timeline, 3000000);
  assert_close(bl_timeline_get_time(timeline), 0.2, 1e-12);
  bl_timeline_advance(timeline, 30000000);
  g_assert_true(bl_timeline_get_time(timeline) == 1 && !bl_timeline_get_playing(timeline));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/document/undo-retraces-every-edit", test_undo_retraces_every_edit);
  g_test_add_func("/document/emptied-field-leaves-no-part", test_emptied_field_leaves_no_part);
  g_test_add_func("/document/paths", test_paths);
  g_test_add_func("/simulation/drag-drafts-and-is-one-step", test_drag_drafts_and_is_one_step);
  g_test_add_func("/simulation/last-good-results-stay", test_last_good_results_stay);
  g_test_add_func("/simulation/adopted-results-are-current-whatever-their-solver",
                  test_adopted_results_are_current_whatever_their_solver);
  g_test_add_func("/timeline/zooms-to-a-millisecond", test_timeline_zooms_to_a_millisecond);
  g_test_add_func("/timeline/plays-at-its-speed", test_timeline_plays_at_its_speed);
  return g_test_run();
}
