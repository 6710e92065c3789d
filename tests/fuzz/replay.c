/* A short, repeatable fuzzing run that needs no libFuzzer: each file named, then seeded mutations of it. */
#include "fuzz.h"

enum { SEED = 1, MUTANTS = 1500, MOST_EDITS = 4 };

static guint pick(GRand *random, size_t count) {
  return (guint)g_rand_int_range(random, 0, (gint32)count);
}

static void mutate(GString *bytes, GRand *random) {
  static const char *const words[] = {
      "-", "0", "1e308", "nan", "99999999999999999999", "\n", ",", "\"", "<", "[", "*", "&", "\xff\xfe"};
  guint at = pick(random, bytes->len), length = 1 + pick(random, MIN(60, bytes->len - at));
  g_autofree char *piece = g_memdup2(bytes->str + at, length);
  switch (pick(random, 5)) {
  case 0:
    bytes->str[at] = (char)pick(random, 256);
    break;
  case 1:
    g_string_erase(bytes, at, length);
    break;
  case 2:
    g_string_insert_len(bytes, pick(random, bytes->len), piece, length);
    break;
  case 3:
    g_string_insert(bytes, at, words[pick(random, G_N_ELEMENTS(words))]);
    break;
  default:
    while (at + 1 < bytes->len && !g_ascii_isdigit(bytes->str[at]))
      at++;
    bytes->str[at] = (char)('0' + pick(random, 10));
  }
}

/* A block of the exact size lets the sanitizer see a read past its end. */
static void feed(const GString *bytes) {
  g_autofree uint8_t *exact = g_memdup2(bytes->str, bytes->len);
  if (exact)
    LLVMFuzzerTestOneInput(exact, bytes->len);
}

static void replay(const char *path, GRand *random) {
  g_autofree char *sample = NULL;
  size_t size = 0;
  g_assert_true(g_file_get_contents(path, &sample, &size, NULL));
  for (int i = 0; i <= MUTANTS; i++) {
    g_autoptr(GString) bytes = g_string_new_len(sample, (gssize)size);
    for (guint edits = i ? 1 + pick(random, MOST_EDITS) : 0; edits > 0 && bytes->len > 0; edits--)
      mutate(bytes, random);
    if (i % 10 == 9 && bytes->len > 0)
      g_string_truncate(bytes, pick(random, bytes->len));
    feed(bytes);
  }
}

int main(int argc, char **argv) {
  g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
  g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
  for (int i = 1; i < argc; i++)
    replay(argv[i], random);
  return 0;
}
