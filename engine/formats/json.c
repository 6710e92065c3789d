#include <burnline/json.h>

#include <burnline/text.h>
#include <burnline/writer.h>

#include <glib.h>
#include <math.h>

struct BlJson {
  GString *text;
  GString *closers; /* the brackets that are still to come, outermost first */
  bool has_member;
};

BlJson *bl_json_new(void) {
  BlJson json = {g_string_new("{"), g_string_new("}")};
  return g_memdup2(&json, sizeof json);
}

bool bl_json_commit(BlJson *json, const char *path, BlError *error) {
  while (json->closers->len > 0)
    bl_json_close(json);
  g_string_append_c(json->text, '\n');
  bool done = bl_file_write(path, json->text->str, json->text->len, error);
  g_string_free(json->text, TRUE);
  g_string_free(json->closers, TRUE);
  g_free(json);
  return done;
}

static void append_string(GString *out, const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_string_append_c(out, '"');
  for (const char *at = valid; *at; at++)
    if ((guchar)*at < ' ')
      g_string_append_printf(out, "\\u%04x", (unsigned)*at);
    else
      g_string_append_c(*at == '"' || *at == '\\' ? g_string_append_c(out, '\\') : out, *at);
  g_string_append_c(out, '"');
}

static GString *start_member(BlJson *json, const char *key) {
  g_string_append_printf(json->text, "%s\n%*s", json->has_member ? "," : "", 2 * (int)json->closers->len, "");
  json->has_member = true;
  if (key) {
    append_string(json->text, key);
    g_string_append(json->text, ": ");
  }
  return json->text;
}

static void open_brackets(BlJson *json, const char *key, const char brackets[2]) {
  g_string_append_c(start_member(json, key), brackets[0]);
  g_string_append_c(json->closers, brackets[1]);
  json->has_member = false;
}

void bl_json_open_object(BlJson *json, const char *key) {
  open_brackets(json, key, "{}");
}

void bl_json_open_list(BlJson *json, const char *key) {
  open_brackets(json, key, "[]");
}

void bl_json_close(BlJson *json) {
  size_t depth = json->closers->len - 1;
  if (json->has_member)
    g_string_append_printf(json->text, "\n%*s", 2 * (int)depth, "");
  g_string_append_c(json->text, json->closers->str[depth]);
  g_string_truncate(json->closers, depth);
  json->has_member = true;
}

static void append_number(GString *out, double number) {
  g_string_append(out, isfinite(number) ? bl_number_text(number, 0).text : "null");
}

void bl_json_number(BlJson *json, const char *key, double number) {
  append_number(start_member(json, key), number);
}

void bl_json_numbers(BlJson *json, const char *key, const double *numbers, size_t count) {
  GString *out = g_string_append_c(start_member(json, key), '[');
  for (size_t i = 0; i < count; i++)
    append_number(g_string_append(out, i ? ", " : ""), numbers[i]);
  g_string_append_c(out, ']');
}

void bl_json_text(BlJson *json, const char *key, const char *text) {
  append_string(start_member(json, key), text);
}

void bl_json_switch(BlJson *json, const char *key, bool on) {
  g_string_append(start_member(json, key), on ? "true" : "false");
}

void bl_json_alerts(BlJson *json, const char *key, const BlAlerts *alerts) {
  bl_json_open_list(json, key);
  for (size_t i = 0; i < bl_alerts_count(alerts); i++) {
    const BlAlert *alert = bl_alerts_get(alerts, i);
    bl_json_open_object(json, NULL);
    bl_json_text(json, "level", alert->level == BL_ALERT_WARNING ? "warning" : "note");
    bl_json_text(json, "code", alert->code);
    bl_json_text(json, "path", alert->path);
    bl_json_text(json, "message", alert->message);
    bl_json_close(json);
  }
  bl_json_close(json);
}
