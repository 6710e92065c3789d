/* A study's journal. Each line is given its true check, or no change would get past that. */
#include "fuzz.h"

#include <burnline/findings.h>

#include "study/journal.h"

#include <zlib.h>

static GString *with_true_checks(const uint8_t *bytes, size_t size) {
  g_autofree char *text = g_strndup((const char *)bytes, size);
  g_auto(GStrv) lines = g_strsplit(text ? text : "", "\n", -1);
  GString *mended = g_string_new(NULL);
  for (GStrv line = lines; *line; line++) {
    const char *tab = strrchr(*line, '\t');
    if (tab)
      g_string_append_printf(mended, "%.*s\t%08lx\n", (int)(tab - *line), *line,
                             crc32_z(0, (const Bytef *)*line, (size_t)(tab - *line)));
  }
  return mended;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  g_autoptr(GString) text = with_true_checks(bytes, size);
  g_autofree char *heading = NULL;
  BlStudy *study = NULL;
  BlError error = {0};
  if (bl_journal_parse(text->str, text->len, &study, &heading, &error) == 0) {
    fuzz_check_refusal(&error);
  } else {
    BlUnitSet units = bl_unit_set(BL_UNITS_METRIC);
    BlAlerts *alerts = bl_alerts_new();
    bl_study_judge(study, alerts);
    g_strfreev(bl_study_findings(study, BL_FIGURE_PEAK_PRESSURE, &units));
    bl_alerts_free(alerts);
  }
  bl_study_free(study);
  return 0;
}
