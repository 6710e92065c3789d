#include "parts.h"

enum { MOST_SETTINGS = 24 };

static char *texts[MOST_SETTINGS];

/* It lasts as long as the program. */
static const char *value_name(const BlParam *param) {
  g_autoptr(GString) names = g_string_new(NULL);
  for (const BlChoice *choice = param->choices; choice && choice->name; choice++)
    g_string_append_printf(names, "%s%s", names->len ? "|" : "", choice->name);
  return param->kind == BL_PARAM_SWITCH        ? "yes|no"
         : param->choices                      ? g_intern_string(names->str)
         : param->quantity == BL_QUANTITY_TIME ? N_("TIME")
                                               : "N";
}

void flow_add_setting_options(GOptionContext *context) {
  const BlParam *params = bl_flow_settings_spec()->params;
  for (size_t i = 0; params[i].name; i++) {
    g_assert(i < MOST_SETTINGS);
    const GOptionEntry entries[] = {
        {params[i].name, 0, 0, G_OPTION_ARG_FILENAME, &texts[i], params[i].help, value_name(&params[i])},
        {NULL}};
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
  }
}

BlPart *flow_read_settings(CliCall *call) {
  const BlParam *params = bl_flow_settings_spec()->params;
  BlPart *settings = bl_part_new(bl_flow_settings_spec());
  BlError cause;
  for (size_t i = 0; settings && params[i].name; i++)
    if (texts[i] && !bl_part_parse(settings, params[i].name, texts[i], NULL, &cause)) {
      cli_misuse(call, "--%s%s", params[i].name, cause.message + strlen(cause.path));
      g_clear_pointer(&settings, bl_part_free);
    }
  for (const BlParam *param = params; settings && param->name; param++)
    if (bl_part_has(settings, param->name) && !bl_part_shows(settings, param))
      bl_alerts_add(call->notes, BL_ALERT_NOTE, "ignored", "", _("--%s has no effect unless %s."),
                    param->name, param->shown_when);
  return settings;
}
