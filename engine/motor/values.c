/* Reading, setting and spelling a part's values. */
#include "core/i18n.h"
#include "motor/part.h"

#include <string.h>

enum { MOST_TABLE_ROWS = 1000000 };

static const BlParam *param_of(const BlPart *part, const char *name) {
  const BlParam *param = bl_spec_param(part->spec, name);
  g_assert(param);
  return param;
}

static BlValue *value_of(const BlPart *part, const BlParam *param) {
  return (BlValue *)&part->values[param - part->spec->params];
}

void bl_value_clear(BlValue *value) {
  g_free(value->text);
  g_bytes_unref(value->table);
  *value = (BlValue){0};
}

static bool store(BlPart *part, const BlParam *param, BlValue value) {
  bl_value_clear(value_of(part, param));
  value.set = true;
  *value_of(part, param) = value;
  return true;
}

static size_t choice_count(const BlParam *param) {
  size_t count = 0;
  while (param->choices[count].name)
    count++;
  return count;
}

static int choice_index(const BlParam *param, const char *name) {
  for (int i = 0; param->choices[i].name; i++)
    if (g_ascii_strcasecmp(param->choices[i].name, name) == 0)
      return i;
  return -1;
}

bool bl_part_has(const BlPart *part, const char *name) {
  return value_of(part, param_of(part, name))->set;
}

double bl_part_number(const BlPart *part, const char *name) {
  const BlParam *param = param_of(part, name);
  const BlValue *value = value_of(part, param);
  return value->set ? value->number : param->fallback;
}

const char *bl_part_text(const BlPart *part, const char *name) {
  const BlParam *param = param_of(part, name);
  if (param->kind == BL_PARAM_CHOICE)
    return param->choices[(size_t)bl_part_number(part, name)].name;
  if (param->kind == BL_PARAM_SWITCH)
    return bl_part_number(part, name) != 0 ? "yes" : "no";
  const char *text = value_of(part, param)->text;
  return text ? text : "";
}

bool bl_part_chose(const BlPart *part, const char *name, const char *choice) {
  const BlParam *param = param_of(part, name);
  int index = choice_index(param, choice), number = (int)bl_part_number(part, name);
  g_return_val_if_fail(index >= 0, false);
  return param->kind == BL_PARAM_FLAGS ? (number >> index & 1) != 0 : number == index;
}

const double *bl_part_table(const BlPart *part, const char *name, size_t *rows) {
  GBytes *table = value_of(part, param_of(part, name))->table;
  *rows = table ? g_bytes_get_size(table) / (2 * sizeof(double)) : 0;
  return table ? g_bytes_get_data(table, NULL) : NULL;
}

double bl_part_child_number(const BlPart *part, const char *child, const char *name) {
  const BlPart *found = bl_part_child(part, child, 0);
  return found ? bl_part_number(found, name)
               : bl_spec_param(bl_spec_child(part->spec, child)->spec, name)->fallback;
}

bool bl_part_shows(const BlPart *part, const BlParam *param) {
  if (!param->shown_when)
    return true;
  g_auto(GStrv) words = g_strsplit_set(param->shown_when, "= ", -1);
  return g_strv_contains((const char *const *)words + 1, bl_part_text(part, words[0]));
}

/* A limit in the unit that the user typed, so that the two can be compared at a glance. */
static BlValueText limit_text(const BlParam *param, double si, const BlUnit *unit) {
  return unit ? bl_value_rounded(si, unit, 6) : bl_value_metric(si, param->quantity);
}

static bool check_range(const BlPart *part, const BlParam *param, double si, const BlUnit *unit,
                        BlError *error) {
  BlValueText given = limit_text(param, si, unit);
  if (!isfinite(si))
    return bl_part_fail(part, param->name, error, _("the value is not a finite number"));
  if (param->flags & BL_PARAM_ABOVE_MIN && si <= param->min)
    return bl_part_fail(part, param->name, error, _("must be more than %s, but is %s"),
                        limit_text(param, param->min, unit).text, given.text);
  if (si < param->min)
    return bl_part_fail(part, param->name, error, _("must be at least %s, but is %s"),
                        limit_text(param, param->min, unit).text, given.text);
  if (si > param->max)
    return bl_part_fail(part, param->name, error, _("must be at most %s, but is %s"),
                        limit_text(param, param->max, unit).text, given.text);
  return true;
}

static bool set_number(BlPart *part, const BlParam *param, double si, const BlUnit *unit, BlError *error) {
  g_return_val_if_fail(param->kind != BL_PARAM_TEXT && param->kind != BL_PARAM_TABLE, false);
  BlParam bounded = *param;
  if (param->kind == BL_PARAM_SWITCH)
    bounded.max = 1;
  else if (param->kind == BL_PARAM_CHOICE)
    bounded.max = (double)choice_count(param) - 1;
  else if (param->kind == BL_PARAM_FLAGS)
    bounded.max = ldexp(1, (int)choice_count(param)) - 1;
  if (!check_range(part, &bounded, si, unit, error))
    return false;
  if (param->kind != BL_PARAM_NUMBER && si != floor(si))
    return bl_part_fail(part, param->name, error, _("must be a whole number"));
  return store(part, param, (BlValue){.number = si + 0.0, .unit = unit});
}

bool bl_part_set_number(BlPart *part, const char *name, double si, BlError *error) {
  return set_number(part, param_of(part, name), si, NULL, error);
}

bool bl_part_set_table(BlPart *part, const char *name, const double *pairs, size_t rows, BlError *error) {
  const BlParam *param = param_of(part, name);
  g_return_val_if_fail(param->kind == BL_PARAM_TABLE, false);
  if (rows == 0 || rows > MOST_TABLE_ROWS)
    return bl_part_fail(part, name, error, _("a table has from 1 to %d rows"), MOST_TABLE_ROWS);
  for (size_t i = 0; i < rows; i++) {
    if (!isfinite(pairs[2 * i]))
      return bl_part_fail(part, name, error, _("row %zu is not a pair of finite numbers"), i + 1);
    if (!check_range(part, param, pairs[2 * i + 1], NULL, error))
      return bl_error_prefix(error, _("row %zu"), i + 1);
    if (param->flags & BL_PARAM_RISING && i > 0 && pairs[2 * i] <= pairs[2 * i - 2])
      return bl_part_fail(part, name, error, _("the first column must rise, and does not at row %zu"), i + 1);
  }
  return store(part, param, (BlValue){.table = g_bytes_new(pairs, rows * 2 * sizeof(double))});
}

static bool parse_table(BlPart *part, const BlParam *param, const char *text, BlError *error) {
  g_auto(GStrv) rows = g_strsplit_set(text, ";\n", -1);
  g_autoptr(GArray) pairs = g_array_new(FALSE, FALSE, sizeof(double));
  for (size_t i = 0; rows[i]; i++) {
    if (!g_strstrip(rows[i])[0])
      continue;
    g_auto(GStrv) cells = g_strsplit(rows[i], ",", 3);
    double pair[2];
    BlError cause;
    if (g_strv_length(cells) != 2)
      return bl_part_fail(part, param->name, error,
                          _("row %zu, “%.40s”, is not two values with one comma between them"), i + 1,
                          rows[i]);
    if (!bl_value_parse(cells[0], param->across, NULL, &pair[0], NULL, &cause) ||
        !bl_value_parse(cells[1], param->quantity, NULL, &pair[1], NULL, &cause))
      return bl_part_fail(part, param->name, error, _("row %zu: %s"), i + 1, cause.message);
    g_array_append_vals(pairs, pair, 2);
  }
  return bl_part_set_table(part, param->name, (const double *)pairs->data, pairs->len / 2, error);
}

static bool fail_choice(const BlPart *part, const BlParam *param, const char *word, BlError *error) {
  g_autoptr(GString) names = g_string_new(NULL);
  for (size_t i = 0; param->choices[i].name; i++)
    g_string_append_printf(names, "%s%s", i ? ", " : "", param->choices[i].name);
  return bl_part_fail(part, param->name, error, _("“%.40s” is not one of: %s"), word, names->str);
}

static bool parse_flags(BlPart *part, const BlParam *param, const char *text, BlError *error) {
  g_auto(GStrv) words = g_strsplit_set(text, " \t\n,", -1);
  int bits = 0;
  for (size_t i = 0; words[i]; i++) {
    int index = choice_index(param, words[i]);
    if (index >= 0)
      bits |= 1 << index;
    else if (words[i][0] && g_ascii_strcasecmp(words[i], "none") != 0)
      return fail_choice(part, param, words[i], error);
  }
  return set_number(part, param, bits, NULL, error);
}

static bool parse_switch(BlPart *part, const BlParam *param, const char *word, BlError *error) {
  static const char *const words[] = {"no", "yes", "false", "true", "off", "on", "0", "1"};
  for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
    if (g_ascii_strcasecmp(words[i], word) == 0)
      return set_number(part, param, (double)(i % 2), NULL, error);
  return bl_part_fail(part, param->name, error, _("“%.40s” is neither yes nor no"), word);
}

static bool parse_number(BlPart *part, const BlParam *param, const char *text, const BlUnit *bare,
                         BlError *error) {
  double si = 0;
  const BlUnit *unit = NULL;
  BlError cause;
  if (!bl_value_parse(text, param->quantity, bare, &si, &unit, &cause))
    return bl_part_fail(part, param->name, error, "%s", cause.message);
  return set_number(part, param, si, unit, error);
}

bool bl_part_parse(BlPart *part, const char *name, const char *text, const BlUnit *bare, BlError *error) {
  const BlParam *param = param_of(part, name);
  g_autofree char *word = g_strstrip(g_strdup(text));
  switch (param->kind) {
  case BL_PARAM_TEXT:
    if (!g_utf8_validate(text, -1, NULL))
      return bl_part_fail(part, name, error, _("the text is not valid UTF-8"));
    return store(part, param, (BlValue){.text = g_strdup(text)});
  case BL_PARAM_TABLE:
    return parse_table(part, param, word, error);
  case BL_PARAM_FLAGS:
    return parse_flags(part, param, word, error);
  case BL_PARAM_SWITCH:
    return parse_switch(part, param, word, error);
  case BL_PARAM_CHOICE:
    if (choice_index(param, word) < 0)
      return fail_choice(part, param, word, error);
    return set_number(part, param, choice_index(param, word), NULL, error);
  default:
    return parse_number(part, param, word, bare, error);
  }
}

void bl_part_unset(BlPart *part, const char *name) {
  bl_value_clear(value_of(part, param_of(part, name)));
}

/* A number in the unit typed; or else the metric one, unless that would be longer than SI. */
static BlValueText exact_text(double si, BlQuantity quantity, const BlUnit *typed) {
  if (typed)
    return bl_value_exact(si, quantity, typed);
  BlValueText metric = bl_value_exact(si, quantity, bl_unit_set(BL_UNITS_METRIC).of[quantity]);
  BlValueText base = bl_value_exact(si, quantity, NULL);
  return strlen(metric.text) <= strlen(base.text) + 3 ? metric : base;
}

char *bl_part_format(const BlPart *part, const char *name) {
  const BlParam *param = param_of(part, name);
  if (param->kind == BL_PARAM_TEXT || param->kind == BL_PARAM_CHOICE || param->kind == BL_PARAM_SWITCH)
    return g_strdup(bl_part_text(part, name));

  GString *text = g_string_new(NULL);
  if (param->kind == BL_PARAM_FLAGS) {
    for (const BlChoice *choice = param->choices; choice->name; choice++)
      if (bl_part_chose(part, name, choice->name))
        g_string_append_printf(text, "%s%s", text->len ? " " : "", choice->name);
  } else if (param->kind == BL_PARAM_TABLE) {
    size_t rows = 0;
    const double *pairs = bl_part_table(part, name, &rows);
    for (size_t i = 0; i < rows; i++)
      g_string_append_printf(text, "%s%s, %s", i ? "; " : "",
                             exact_text(pairs[2 * i], param->across, NULL).text,
                             exact_text(pairs[2 * i + 1], param->quantity, NULL).text);
  } else if (!isnan(bl_part_number(part, name))) {
    g_string_append(
        text, exact_text(bl_part_number(part, name), param->quantity, value_of(part, param)->unit).text);
  }
  return g_string_free(text, FALSE);
}
