/* The parameter table, for people and for scripts. */
#include "command.h"

#include <burnline/summary.h>

#include <stdio.h>

static gboolean as_json, list_units;

static const GOptionEntry options[] = {
    {"units", 0, 0, G_OPTION_ARG_NONE, &list_units, N_("List the units instead")},
    {"json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_("Print inputs, units and outputs as JSON")},
    {NULL},
};

static const char *const kind_names[] = {
    [BL_PARAM_NUMBER] = "number", [BL_PARAM_INTEGER] = "integer", [BL_PARAM_SWITCH] = "switch",
    [BL_PARAM_CHOICE] = "choice", [BL_PARAM_FLAGS] = "flags",     [BL_PARAM_TEXT] = "text",
    [BL_PARAM_TABLE] = "table"};

static void print_param(const char *prefix, const BlParam *param) {
  printf("%s%s\n    %s. %s", prefix, param->name, bl_translate(param->label), bl_translate(param->help));
  for (const BlChoice *choice = param->choices; choice && choice->name; choice++)
    printf("%s%s%s", choice == param->choices ? " [" : "", choice->name, choice[1].name ? " | " : "]");
  putchar('\n');
}

/* Returns how many paths begin with `wanted`. */
static size_t print_paths(const BlPartSpec *spec, const char *prefix, const char *wanted) {
  size_t count = 0;
  for (const BlParam *param = spec->params; param->name; param++) {
    g_autofree char *path = g_strconcat(prefix, param->name, NULL);
    if (g_str_has_prefix(path, wanted) && ++count)
      print_param(prefix, param);
  }
  for (const BlChildRule *rule = spec->children; rule && rule->spec; rule++) {
    g_autofree char *deeper = g_strconcat(prefix, rule->spec->name, ".", NULL);
    count += print_paths(rule->spec, deeper, wanted);
  }
  return count;
}

static void print_units(void) {
  for (BlQuantity quantity = BL_QUANTITY_NONE + 1; quantity < BL_QUANTITY_COUNT; quantity++) {
    g_autoptr(GString) symbols = g_string_new(NULL);
    for (size_t i = 0; bl_unit_at(quantity, i); i++)
      g_string_append_printf(symbols, "%s%s", i ? ", " : "", bl_unit_at(quantity, i)->symbol);
    cli_print_row(bl_quantity_name(quantity), symbols->str);
  }
}

static void add_names(BlJson *json, const char *name, const char *label, const char *help) {
  bl_json_text(json, "name", name);
  bl_json_text(json, "label", bl_translate(label));
  bl_json_text(json, "help", bl_translate(help));
}

static void add_param(BlJson *json, const BlPart *blank, const BlParam *param) {
  bool required = param->flags & BL_PARAM_REQUIRED;
  g_autofree char *fallback = required ? g_strdup("") : bl_part_format(blank, param->name);
  bl_json_open_object(json, NULL);
  add_names(json, param->name, param->label, param->help);
  bl_json_text(json, "kind", kind_names[param->kind]);
  bl_json_text(json, "quantity", bl_quantity_name(param->quantity));
  bl_json_text(json, "across", bl_quantity_name(param->across));
  bl_json_number(json, "min", param->min);
  bl_json_number(json, "max", param->max);
  bl_json_switch(json, "above_min", param->flags & BL_PARAM_ABOVE_MIN);
  bl_json_switch(json, "required", required);
  bl_json_text(json, "default", fallback);
  bl_json_open_list(json, "choices");
  for (const BlChoice *choice = param->choices; choice && choice->name; choice++)
    bl_json_text(json, NULL, choice->name);
  bl_json_close(json);
  bl_json_close(json);
}

static void add_part(BlJson *json, const char *key, const BlChildRule *rule) {
  BlPart *blank = bl_part_new(rule->spec);
  bl_json_open_object(json, key);
  add_names(json, rule->spec->name, rule->spec->label, rule->spec->help);
  bl_json_number(json, "min", rule->min);
  bl_json_number(json, "max", rule->max);
  bl_json_text(json, "group", rule->group ? rule->group : "");
  bl_json_switch(json, "holds_mesh", rule->spec->holds_mesh);
  bl_json_open_list(json, "parameters");
  for (const BlParam *param = rule->spec->params; param->name; param++)
    add_param(json, blank, param);
  bl_json_close(json);
  bl_json_open_list(json, "parts");
  for (const BlChildRule *child = rule->spec->children; child && child->spec; child++)
    add_part(json, NULL, child);
  bl_json_close(json);
  bl_json_close(json);
  bl_part_free(blank);
}

static void add_units(BlJson *json) {
  bl_json_open_object(json, "units");
  for (BlQuantity quantity = 0; quantity < BL_QUANTITY_COUNT; quantity++) {
    bl_json_open_list(json, bl_quantity_name(quantity));
    for (size_t i = 0; bl_unit_at(quantity, i); i++)
      bl_json_text(json, NULL, bl_unit_at(quantity, i)->symbol);
    bl_json_close(json);
  }
  bl_json_close(json);
}

static void add_output(BlJson *json, const char *kind, const BlOutput *output) {
  bl_json_open_object(json, NULL);
  add_names(json, output->name, output->label, output->help);
  bl_json_text(json, "kind", kind);
  bl_json_close(json);
}

static bool print_json(CliCall *call) {
  BlJson *json = bl_json_new();
  add_part(json, "motor", &(BlChildRule){bl_motor_spec(), 1, 1});
  add_units(json);
  bl_json_open_list(json, "outputs");
  for (BlFigure figure = 0; figure < BL_FIGURE_COUNT; figure++)
    add_output(json, "figure", bl_figure_output(figure));
  for (BlChannel channel = 0; channel < BL_CHANNEL_COUNT; channel++)
    add_output(json, "channel", bl_channel_output(channel));
  for (BlProfile profile = 0; profile < BL_PROFILE_COUNT; profile++)
    add_output(json, "profile", bl_profile_output(profile));
  return bl_json_commit(json, "-", &call->error);
}

static bool run(CliCall *call) {
  const char *wanted = call->operands ? call->operands[0] : "";
  if (as_json)
    return print_json(call);
  if (list_units)
    print_units();
  return list_units || print_paths(bl_motor_spec(), "", wanted) > 0 ||
         bl_fail(&call->error, BL_ERROR_INPUT, _("no path begins with “%s”"), wanted);
}

const CliCommand cli_parameters = {"parameters",
                                   N_("[PREFIX]"),
                                   0,
                                   1,
                                   N_("List the paths that --set takes"),
                                   N_("Example:\n"
                                      "  burnline-cli parameters nozzle"),
                                   options,
                                   0,
                                   run};
