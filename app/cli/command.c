#include "command.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <locale.h>
#include <stdio.h>

enum { LABEL_WIDTH = 36 };

bool cli_misuse(CliCall *call, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *cause = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  call->misused = true;
  return bl_fail(&call->error, BL_ERROR_INPUT, "%s", cause);
}

bool cli_option_value(CliCall *call, const char *option, const char *text, BlQuantity quantity, double *si) {
  BlError cause;
  return !text || bl_value_parse(text, quantity, NULL, si, NULL, &cause) ||
         cli_misuse(call, "%s: %s", option, cause.message);
}

static void add_files(const GOptionEntry *option, GPtrArray *paths) {
  for (; option->long_name; option++) {
    if (g_strcmp0(option->arg_description, "FILE") != 0)
      continue;
    if (option->arg == G_OPTION_ARG_FILENAME && *(char **)option->arg_data)
      g_ptr_array_add(paths, *(char **)option->arg_data);
    for (GStrv path = option->arg == G_OPTION_ARG_FILENAME_ARRAY ? *(GStrv *)option->arg_data : NULL;
         path && *path; path++)
      g_ptr_array_add(paths, *path);
  }
}

static bool is_same_file(const char *first, const char *second) {
  GStatBuf a, b;
  if (g_stat(first, &a) != 0 || g_stat(second, &b) != 0)
    return g_str_equal(first, second) && !g_str_equal(first, "-");
  return S_ISREG(a.st_mode) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

bool cli_check_files(CliCall *call, const GOptionEntry *const *lists) {
  g_autoptr(GPtrArray) paths = g_ptr_array_new();
  for (; *lists; lists++)
    add_files(*lists, paths);
  guint of_options = paths->len;
  for (GStrv operand = call->operands; operand && *operand; operand++)
    g_ptr_array_add(paths, *operand);
  for (guint i = 0; i < of_options; i++)
    for (guint j = i + 1; j < paths->len; j++)
      if (is_same_file(paths->pdata[i], paths->pdata[j]))
        return cli_misuse(call, _("%s is named twice, and could be written over"), (char *)paths->pdata[i]);
  return true;
}

void cli_print_row(const char *label, const char *value) {
  printf("%s%*s%s\n", label, (int)MAX(LABEL_WIDTH - g_utf8_strlen(label, -1), 1), "", value);
}

void cli_print_notes(const CliCall *call) {
  for (size_t i = 0; i < bl_alerts_count(call->notes); i++) {
    const BlAlert *alert = bl_alerts_get(call->notes, i);
    fprintf(stderr, "%s: %s\n", alert->level == BL_ALERT_WARNING ? _("Warning") : _("Note"), alert->message);
  }
}

bool cli_flush_output(CliCall *call) {
  return (fflush(stdout) == 0 && !ferror(stdout)) ||
         bl_fail(&call->error, BL_ERROR_IO, _("standard output cannot be written: %s"), g_strerror(errno));
}

/* GLib would turn UTF-8 into question marks where no locale is set. */
static void print_unchanged(const char *text) {
  fputs(text, stdout);
}

void cli_set_up_language(const char *translations) {
  setlocale(LC_ALL, "");
  if (g_str_equal(setlocale(LC_CTYPE, NULL), "C"))
    setlocale(LC_CTYPE, "C.UTF-8");
  bindtextdomain(GETTEXT_PACKAGE, translations);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  g_set_print_handler(print_unchanged);
}
