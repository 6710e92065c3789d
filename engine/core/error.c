#include <burnline/error.h>

#include <glib.h>
#include <stdarg.h>

/* Messages quote files, so they may hold any bytes and be of any length. */
static void set_message(BlError *error, const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_strlcpy(error->message, valid, sizeof error->message);
  const char *end = NULL;
  g_utf8_validate(error->message, -1, &end);
  error->message[end - error->message] = '\0';
}

bool bl_fail(BlError *error, BlStatus status, const char *format, ...) {
  if (!error)
    return false;
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  error->status = status;
  error->path[0] = '\0';
  set_message(error, text);
  return false;
}

bool bl_error_prefix(BlError *error, const char *format, ...) {
  if (!error)
    return false;
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *prefix = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autofree char *text = g_strconcat(prefix, ": ", error->message, NULL);
  set_message(error, text);
  return false;
}
