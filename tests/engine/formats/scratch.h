/* Scratch files and message checks for the tests of formats. */
#pragma once

#include "support/support.h"

#include <ftw.h>
#include <stdio.h>
#include <string.h>

#define assert_says(error, words)                                                                            \
  do {                                                                                                       \
    if (!strstr((error).message, words))                                                                     \
      g_error("%s:%d: “%s” lacks “%s”", __FILE__, __LINE__, (error).message, words);                         \
  } while (0)

static inline int remove_entry(const char *path, G_GNUC_UNUSED const struct stat *status,
                               G_GNUC_UNUSED int kind, G_GNUC_UNUSED struct FTW *place) {
  return remove(path);
}

static inline void remove_scratch(void *data) {
  char **top = data;
  nftw(*top, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
  g_clear_pointer(top, g_free);
}

/* A path in a folder that goes when the test ends. The test owns it. GLib's own G_TEST_OPTION_ISOLATE_DIRS
 * leaks, which the sanitizer would report. */
static inline const char *scratch_path(const char *name) {
  static char *top;
  if (!top) {
    top = g_dir_make_tmp("burnline-XXXXXX", NULL);
    g_test_queue_destroy(remove_scratch, &top);
  }
  char *path = g_build_filename(top, name, NULL);
  g_autofree char *folder = g_path_get_dirname(path);
  g_mkdir_with_parents(folder, 0700);
  g_test_queue_free(path);
  return path;
}

/* A size of -1 is the text's own. */
static inline const char *scratch_file(const char *name, const void *bytes, gssize size) {
  const char *path = scratch_path(name);
  g_assert_true(g_file_set_contents_full(path, bytes, size, G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL));
  return path;
}

/* The test owns the text. */
static inline const char *file_text(const char *path) {
  char *text = NULL;
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  g_test_queue_free(text);
  return text;
}

/* The test owns the text. */
static inline const char *replaced(const char *text, const char *old, const char *new) {
  GString *result = g_string_new(text);
  g_assert_cmpuint(g_string_replace(result, old, new, 0), >, 0);
  g_test_queue_free(result->str);
  return g_string_free(result, FALSE);
}

/* A file in tests/samples. The test owns the path. */
static inline const char *sample_path(const char *name) {
  g_autofree char *relative = g_build_filename("tests", "samples", name, NULL);
  char *path = test_source_path(relative);
  g_test_queue_free(path);
  return path;
}
