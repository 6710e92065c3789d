/* Paths such as "grain[2].tube.bore-diameter". */
#include "core/i18n.h"
#include "motor/part.h"

#include <stdarg.h>
#include <string.h>

static void append_word(BlPath *path, const char *word) {
  if (path->text[0])
    g_strlcat(path->text, ".", sizeof path->text);
  g_strlcat(path->text, word, sizeof path->text);
}

BlPath bl_part_path(const BlPart *part, const char *name) {
  BlPath path = part->parent ? bl_part_path(part->parent, NULL) : (BlPath){""};
  const char *kind = part->spec->name;
  if (bl_part_count(part->parent, kind) > 1) {
    size_t index = 0;
    while (bl_part_child(part->parent, kind, index) != part)
      index++;
    g_autofree char *word = g_strdup_printf("%s[%zu]", kind, index + 1);
    append_word(&path, word);
  } else if (part->spec != bl_motor_spec()) {
    append_word(&path, kind);
  }
  if (name)
    append_word(&path, name);
  return path;
}

bool bl_part_fail(const BlPart *part, const char *name, BlError *error, const char *format, ...) {
  if (!error)
    return false;
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *cause = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  BlPath path = bl_part_path(part, name);
  bl_fail(error, BL_ERROR_INPUT, "%s%s%s", path.text, path.text[0] ? ": " : "", cause);
  g_strlcpy(error->path, path.text, sizeof error->path);
  return false;
}

/* Cuts "[3]" off a word, and gives its index from 0; SIZE_MAX if it is malformed. */
static size_t take_index(char *word) {
  char *bracket = strchr(word, '['), *end = NULL;
  if (!bracket)
    return 0;
  *bracket = '\0';
  gint64 number = g_ascii_strtoll(bracket + 1, &end, 10);
  return number >= 1 && g_str_equal(end, "]") ? (size_t)number - 1 : SIZE_MAX;
}

static bool fail_unknown(const BlPart *part, const char *word, BlError *error) {
  g_autoptr(GString) names = g_string_new(NULL);
  for (const BlParam *param = part->spec->params; param->name; param++)
    g_string_append_printf(names, ", %s", param->name);
  for (const BlChildRule *rule = part->spec->children; rule && rule->spec; rule++)
    g_string_append_printf(names, ", %s", rule->spec->name);
  return bl_part_fail(part, NULL, error, _("there is no “%.40s”; there is: %s"), word,
                      names->str + MIN(names->len, 2));
}

static BlPart *step_down(BlPart *part, char *word, bool add, BlError *error) {
  size_t index = take_index(word);
  const BlChildRule *rule = bl_spec_child(part->spec, word);
  BlPart *child = bl_part_child(part, word, index);
  size_t count = bl_part_count(part, word);
  if (!rule)
    fail_unknown(part, word, error);
  else if (index == SIZE_MAX)
    bl_part_fail(part, word, error, _("an index is a whole number from 1, in square brackets"));
  else if (!child && add && index == count && index < rule->max)
    child = bl_part_add(part, word);
  else if (!child)
    bl_part_fail(part, word, error, _("number %zu was asked for, but the motor has %zu"), index + 1, count);
  return child;
}

static BlPart *follow(BlPart *part, const char *path, bool add, const BlParam **param, BlError *error) {
  g_auto(GStrv) words = g_strsplit(path, ".", -1);
  *param = NULL;
  for (size_t i = 0; part && words[i]; i++) {
    *param = words[i + 1] ? NULL : bl_spec_param(part->spec, words[i]);
    if (!*param)
      part = step_down(part, words[i], add, error);
  }
  return part;
}

BlPart *bl_motor_find(const BlMotor *motor, const char *path, const BlParam **param, BlError *error) {
  const BlParam *unused = NULL;
  return follow((BlPart *)motor, path, false, param ? param : &unused, error);
}

static bool set_in_place(BlMotor *motor, const char *path, const char *text, BlError *error) {
  const BlParam *param = NULL;
  BlPart *part = follow(motor, path, true, &param, error);
  if (!part)
    return false;
  if (!param)
    return bl_part_fail(part, NULL, error, _("this is a part; name one of its values"));
  if (text[0])
    return bl_part_parse(part, param->name, text, NULL, error);
  bl_part_unset(part, param->name);
  return true;
}

bool bl_motor_set(BlMotor *motor, const char *path, const char *text, BlError *error) {
  /* A rehearsal, so that a failure leaves no new parts behind. */
  BlMotor *trial = bl_part_copy(motor);
  bool possible = set_in_place(trial, path, text, error);
  bl_part_free(trial);
  return possible && set_in_place(motor, path, text, error);
}
