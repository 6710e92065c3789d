#include "dialogs/log-trial.h"

#include "widgets/bl-file-dialogs.h"

typedef struct BlSharedSheet {
  BlSheet *sheet;
  BlAlerts *notes;
} SharedSheet;

static void shared_clear(void *data) {
  SharedSheet *shared = data;
  bl_sheet_free(shared->sheet);
  bl_alerts_free(shared->notes);
}

BlLogTrial *bl_log_trial_next(const BlLogTrial *last, char mark) {
  BlLogTrial trial = {g_strdup(last->path),
                      last->predicted ? bl_results_ref(last->predicted) : NULL,
                      last->sheet && mark == last->mark ? g_atomic_rc_box_acquire(last->sheet) : NULL,
                      mark,
                      last->format,
                      bl_alerts_new()};
  return g_memdup2(&trial, sizeof trial);
}

void bl_log_trial_clear(BlLogTrial *trial) {
  if (trial->sheet)
    g_atomic_rc_box_release_full(g_steal_pointer(&trial->sheet), shared_clear);
  g_clear_pointer(&trial->path, g_free);
  g_clear_pointer(&trial->predicted, bl_results_unref);
  g_clear_pointer(&trial->notes, bl_alerts_free);
  g_clear_pointer(&trial->firing, bl_part_free);
}

void bl_log_trial_free(void *trial) {
  bl_log_trial_clear(trial);
  g_free(trial);
}

const BlSheet *bl_log_trial_sheet(const BlLogTrial *trial) {
  return trial->sheet ? trial->sheet->sheet : NULL;
}

static bool read_sheet(BlLogTrial *trial, BlError *error) {
  SharedSheet shared = {NULL, bl_alerts_new()};
  shared.sheet =
      bl_sheet_read(trial->path, &(BlSheetOptions){trial->mark, .gaps = true}, shared.notes, error);
  if (!shared.sheet) {
    shared_clear(&shared);
    return false;
  }
  trial->sheet = g_atomic_rc_box_dup(sizeof shared, &shared);
  BlLogFormat guess = bl_log_guess(shared.sheet, trial->predicted);
  trial->format.time = guess.time;
  memcpy(trial->format.signals, guess.signals, sizeof guess.signals);
  return true;
}

bool bl_log_trial_run(void *data, BlWork *work G_GNUC_UNUSED, BlError *error) {
  BlLogTrial *trial = data;
  if (!trial->sheet && !read_sheet(trial, error))
    return false;
  g_autofree char *name = bl_path_stem(trial->path);
  bl_alerts_append(trial->notes, trial->sheet->notes);
  trial->firing = bl_log_import(trial->sheet->sheet, &trial->format, name, trial->notes, error);
  return trial->firing != NULL;
}
