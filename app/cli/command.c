#include "command.h"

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

void cli_print_row(const char *label, const char *value) {
  printf("%s%*s%s\n", label, (int)MAX(LABEL_WIDTH - g_utf8_strlen(label, -1), 1), "", value);
}
