#include "study/study.h"

#include <burnline/run.h>

enum { USUAL_RUNS = 1000 };

void bl_study_set_row_count(BlStudy *study, size_t count) {
  g_ptr_array_set_size(study->rows, 0);
  g_ptr_array_set_size(study->rows, (int)count);
}

BlStudy *bl_study_new(const BlMotor *motor, BlStudyKind kind) {
  BlStudy *study = g_new(BlStudy, 1);
  *study = (BlStudy){kind, .seed = 1, .goal = {BL_AIM_IMPULSE},
                     .rows = g_ptr_array_new_with_free_func(bl_row_unref)};
  if (!motor)
    return study;
  study->motor = bl_part_copy(motor);
  while (bl_part_child(study->motor, "firing", 0))
    bl_part_free(bl_part_detach(bl_part_child(study->motor, "firing", 0)));
  study->pressure_limit = bl_part_child_number(motor, "limits", "pressure");
  bl_study_set_row_count(study, kind == BL_STUDY_SCATTER ? USUAL_RUNS : 0);
  return study;
}

static void *share_row(const void *row, G_GNUC_UNUSED void *data) {
  return row ? g_atomic_rc_box_acquire((void *)row) : NULL;
}

BlStudy *bl_study_copy(const BlStudy *study) {
  BlStudy *copy = g_memdup2(study, sizeof *study);
  copy->motor = study->motor ? bl_part_copy(study->motor) : NULL;
  copy->goal.curve = g_memdup2(study->goal.curve, 2 * study->goal.curve_rows * sizeof(double));
  copy->rows = g_ptr_array_copy(study->rows, share_row, NULL);
  for (size_t i = 0; i < study->count; i++)
    if (study->factors[i].steps)
      g_array_ref(study->factors[i].steps);
  return copy;
}

void bl_study_free(BlStudy *study) {
  if (!study)
    return;
  for (size_t i = 0; i < study->count; i++)
    g_clear_pointer(&study->factors[i].steps, g_array_unref);
  g_ptr_array_unref(study->rows);
  g_free((double *)study->goal.curve);
  bl_part_free(study->motor);
  g_free(study);
}

BlStudyKind bl_study_kind(const BlStudy *study) {
  return study->kind;
}

size_t bl_study_input_count(const BlStudy *study) {
  return study->count;
}

const BlInput *bl_study_input(const BlStudy *study, size_t input) {
  return &study->factors[input].input;
}

size_t bl_study_steps(const BlStudy *study, size_t input) {
  return input < study->count && study->factors[input].steps ? study->factors[input].steps->len : 1;
}

double bl_study_step(const BlStudy *study, size_t input, size_t step) {
  return g_array_index(study->factors[input].steps, double, step);
}

double bl_study_pressure_limit(const BlStudy *study) {
  return study->pressure_limit;
}

const BlGoal *bl_study_goal(const BlStudy *study) {
  return &study->goal;
}

size_t bl_study_row_count(const BlStudy *study) {
  return study->rows->len;
}

const BlStudyRow *bl_study_row(const BlStudy *study, size_t row) {
  return row < study->rows->len ? study->rows->pdata[row] : NULL;
}

const BlStudyRow *bl_study_sound_row(const BlStudy *study, size_t row) {
  const BlStudyRow *found = bl_study_row(study, row);
  return found && !found->failure ? found : NULL;
}

size_t bl_study_best(const BlStudy *study) {
  size_t index = SIZE_MAX;
  double sign = study->goal.aim == BL_AIM_IMPULSE ? -1 : 1;
  for (size_t i = 0; study->kind == BL_STUDY_OPTIMIZE && i < study->rows->len; i++) {
    const BlStudyRow *row = bl_study_sound_row(study, i), *best = bl_study_row(study, index);
    if (row && (!best || row->excess < best->excess ||
                (row->excess == best->excess && sign * row->merit < sign * best->merit)))
      index = i;
  }
  return index;
}

static bool set_values(const BlStudy *study, const double *values, BlMotor *motor, BlError *error) {
  BlInput inputs[BL_STUDY_MAX_INPUTS];
  for (size_t i = 0; i < study->count; i++)
    inputs[i] = study->factors[i].input;
  return bl_inputs_set(motor, inputs, values, study->count, error);
}

bool bl_study_apply(const BlStudy *study, size_t row, BlMotor *motor, BlError *error) {
  g_return_val_if_fail(bl_study_row(study, row), false);
  return set_values(study, bl_study_row(study, row)->values, motor, error);
}

BlResults *bl_study_simulate(const BlStudy *study, const double *values, BlCache *cache, BlJob *job,
                             BlError *error) {
  BlMotor *motor = bl_part_copy(study->motor);
  BlResults *results = set_values(study, values, motor, error) ? bl_simulate(motor, cache, job, error) : NULL;
  bl_part_free(motor);
  return results;
}
