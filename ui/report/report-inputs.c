/* The report's list of inputs, from the parameter table. */
#include "report/report.h"

enum { INPUT_DIGITS = 6, MOST_TABLE_ROWS = 24 };

static char *table_text(const BlExport *what, const BlPart *part, const BlParam *param) {
  size_t rows = 0;
  const double *pairs = bl_part_table(part, param->name, &rows);
  if (rows > MOST_TABLE_ROWS)
    return g_strdup_printf(_("%zu rows, in the motor file"), rows);
  GString *text = g_string_new(NULL);
  for (size_t i = 0; i < rows; i++)
    g_string_append_printf(text, "%s%s, %s", i ? "; " : "",
                           bl_report_value(what, pairs[2 * i], param->across).text,
                           bl_report_value(what, pairs[2 * i + 1], param->quantity).text);
  return g_string_free(text, FALSE);
}

static char *choices_text(const BlPart *part, const BlParam *param) {
  GString *text = g_string_new(NULL);
  for (const BlChoice *choice = param->choices; choice->name; choice++)
    if (bl_part_chose(part, param->name, choice->name))
      g_string_append_printf(text, "%s%s", text->len ? ", " : "", bl_translate(choice->label));
  return g_string_free(text->len ? text : g_string_append(text, _("None")), FALSE);
}

static char *value_text(const BlExport *what, const BlPart *part, const BlParam *param) {
  switch (param->kind) {
  case BL_PARAM_TEXT:
    return g_str_equal(param->name, "file") ? g_path_get_basename(bl_part_text(part, param->name))
                                            : g_strdup(bl_part_text(part, param->name));
  case BL_PARAM_TABLE:
    return table_text(what, part, param);
  case BL_PARAM_SWITCH:
    return g_strdup(bl_part_number(part, param->name) != 0 ? _("Yes") : _("No"));
  case BL_PARAM_CHOICE:
  case BL_PARAM_FLAGS:
    return choices_text(part, param);
  default:
    return g_strdup(
        bl_value_rounded(bl_part_number(part, param->name), what->units.of[param->quantity], INPUT_DIGITS)
            .text);
  }
}

/* A default is an input too, unless it is one that forms fold away. */
static bool is_listed(const BlPart *part, const BlParam *param) {
  bool has_default = param->kind != BL_PARAM_TEXT && param->kind != BL_PARAM_TABLE && !isnan(param->fallback);
  return bl_part_shows(part, param) &&
         (bl_part_has(part, param->name) || (has_default && !(param->flags & BL_PARAM_ADVANCED)));
}

static void add_values(BlPages *pages, const BlExport *what, const BlPart *part, const char *group) {
  for (const BlParam *param = bl_part_spec(part)->params; param->name; param++) {
    if (!is_listed(part, param))
      continue;
    g_autofree char *value = value_text(what, part, param);
    const BlPageCell cells[] = {
        {group, 0.24, BL_TYPE_QUIET}, {bl_translate(param->label), 0.32}, {value, 0.44}};
    bl_pages_row(pages, cells, G_N_ELEMENTS(cells));
    group = "";
  }
  if (group[0])
    bl_pages_row(pages, &(BlPageCell){group, 1, BL_TYPE_QUIET}, 1);
  for (size_t i = 0; bl_part_child(part, NULL, i); i++) {
    const BlPart *child = bl_part_child(part, NULL, i);
    add_values(pages, what, child, bl_translate(bl_part_spec(child)->label));
  }
}

/* Numbers count from 1. */
static void add_part(BlPages *pages, const BlExport *what, const BlPart *part, size_t first, size_t last,
                     size_t count) {
  const char *label = bl_translate(bl_part_spec(part)->label);
  g_autofree char *heading = count < 2       ? g_strdup(label)
                             : first == last ? g_strdup_printf("%s %zu", label, first)
                                             : g_strdup_printf(_("%s %zu to %zu, alike"), label, first, last);
  bl_pages_skip(pages, 6);
  bl_pages_keep_room(pages, 50);
  bl_pages_row(pages, &(BlPageCell){heading, 1, BL_TYPE_STRONG}, 1);
  add_values(pages, what, part, "");
}

static void add_parts(BlPages *pages, const BlExport *what, const char *name) {
  size_t count = bl_part_count(what->motor, name);
  for (size_t first = 0, end = 0; first < count; first = end) {
    const BlPart *part = bl_part_child(what->motor, name, first);
    while (end < count && bl_part_hash(bl_part_child(what->motor, name, end)) == bl_part_hash(part))
      end++;
    add_part(pages, what, part, first + 1, end, count);
  }
}

static void add_defaults(BlPages *pages, const BlExport *what, const BlPartSpec *spec) {
  BlPart *defaults = bl_part_new(spec);
  add_part(pages, what, defaults, 1, 1, 1);
  bl_part_free(defaults);
}

void bl_report_inputs(BlPages *pages, const BlExport *what) {
  static const char *const always_in_force[] = {"conditions", "limits", "solver", NULL};
  bl_pages_heading(pages, _("Inputs"), 120);
  for (const BlChildRule *rule = bl_motor_spec()->children; rule->spec; rule++)
    if (bl_part_count(what->motor, rule->spec->name) > 0 && !g_str_equal(rule->spec->name, "firing"))
      add_parts(pages, what, rule->spec->name);
    else if (g_strv_contains(always_in_force, rule->spec->name))
      add_defaults(pages, what, rule->spec);
}
