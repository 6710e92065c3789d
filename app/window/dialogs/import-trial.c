#include "dialogs/import-trial.h"

#include "model/template.h"
#include "widgets/bl-file-dialogs.h"

#include <burnline/files.h>
#include <glib/gi18n.h>

static BlPart *mesh_of(const BlMotor *motor, const char *holder) {
  return bl_part_child(bl_part_child(motor, holder, 0), "mesh", 0);
}

BlImportTrial *bl_import_trial_for_motor(const BlMotor *motor, bool guess, bool size_nozzle) {
  BlImportTrial trial = {NULL, bl_part_copy(motor), guess,          size_nozzle,
                         true, bl_alerts_new(),     bl_alerts_new()};
  return g_memdup2(&trial, sizeof trial);
}

BlImportTrial *bl_import_trial_for_files(const char *const *files) {
  g_autoptr(BlMotor) motor = bl_template_motor_new(NULL);
  for (BlPart *old; (old = bl_part_child(motor, "grain", 0)) || (old = bl_part_child(motor, "case", 0));)
    bl_part_free(bl_part_detach(old));
  bl_part_add(bl_part_add(motor, "grain"), "mesh");
  BlImportTrial *trial = bl_import_trial_for_motor(motor, true, true);
  trial->files = g_strdupv((char **)files);
  trial->read = false;
  return trial;
}

void bl_import_trial_free(void *data) {
  BlImportTrial *trial = data;
  g_clear_pointer(&trial->assembly, bl_assembly_unref);
  g_clear_pointer(&trial->file_notes, bl_alerts_free);
  g_clear_pointer(&trial->guesses, bl_alerts_free);
  bl_part_free(trial->motor);
  g_strfreev(trial->files);
  g_free(trial);
}

static void give_mesh(BlMotor *motor, const char *holder, const BlPart *source) {
  BlPart *mesh = bl_part_add(bl_part_child(motor, holder, 0), "mesh");
  bl_part_set_mesh(mesh, bl_part_mesh(source));
  bl_part_parse(mesh, "file", bl_part_text(source, "file"), NULL, NULL);
}

void bl_import_swap(BlMotor *motor) {
  g_autoptr(BlPart) grain = bl_part_detach(mesh_of(motor, "grain")),
                    wall = bl_part_detach(mesh_of(motor, "case"));
  give_mesh(motor, "grain", wall);
  give_mesh(motor, "case", grain);
}

uint64_t bl_import_premises(const BlMotor *motor) {
  const BlPart *grain = mesh_of(motor, "grain"), *wall = mesh_of(motor, "case");
  g_autofree char *choices =
      g_strjoin(" ", bl_part_text(grain, "unit"), bl_part_text(grain, "role"), bl_part_text(grain, "axis"),
                wall ? bl_part_text(wall, "unit") : "", wall ? bl_part_text(wall, "axis") : "", NULL);
  return g_str_hash(choices) + 3 * bl_mesh_hash(bl_part_mesh(grain)) +
         (wall ? bl_mesh_hash(bl_part_mesh(wall)) : 0);
}

static bool read_files(BlImportTrial *trial, BlError *error) {
  BlMotor *motor = trial->motor;
  char **files = trial->files;
  if (g_strv_length(files) > 2)
    return bl_fail(
        error, BL_ERROR_INPUT,
        _("Choose one file for the grain, and at most one more for the case. Further grains can be "
          "added afterwards."));
  if (!bl_part_load_mesh(mesh_of(motor, "grain"), files[0], trial->file_notes, error))
    return false;
  if (files[1] &&
      !bl_part_load_mesh(bl_part_add(bl_part_add(motor, "case"), "mesh"), files[1], trial->file_notes, error))
    return false;
  if (files[1] &&
      bl_import_first_is_case(bl_part_mesh(mesh_of(motor, "grain")), bl_part_mesh(mesh_of(motor, "case"))))
    bl_import_swap(motor);
  g_autofree char *name = bl_path_stem(bl_part_text(mesh_of(motor, "grain"), "file"));
  bl_part_parse(motor, "name", name, NULL, NULL);
  trial->read = true;
  return true;
}

bool bl_import_trial_run(void *data, BlWork *work, BlError *error) {
  BlImportTrial *trial = data;
  if (trial->files && !read_files(trial, error))
    return false;
  if (trial->guess &&
      !bl_import_guess(trial->motor, trial->size_nozzle, trial->guesses, bl_work_job(work), error))
    return false;
  if (!bl_motor_check(trial->motor, error))
    return false;
  trial->assembly = bl_assembly_new(trial->motor, bl_work_job(work), error);
  return trial->assembly != NULL;
}
