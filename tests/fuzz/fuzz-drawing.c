/* DXF files and lists of points, as far as the grain that they make. */
#include "fuzz.h"

#include <burnline/text.h>

#include "formats/drawing-parse.h"

#include <string.h>

static void use_outline(BlOutline *outline, const BlError *parsing) {
  if (!outline) {
    fuzz_check_refusal(parsing);
    return;
  }
  BlError error = {0};
  BlMotor *motor = bl_motor_new();
  if (!bl_grain_set_outlines(bl_part_child(motor, "grain", 0), outline->loops, outline->count, false, NULL,
                             &error))
    fuzz_check_refusal(&error);
  bl_part_free(motor);
  bl_outline_free(outline);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  g_autofree char *text = bl_text_decode(bytes, size, NULL, NULL, NULL);
  const BlUnit *unit = bl_unit_find(BL_QUANTITY_LENGTH, "mm");
  BlError error = {0};
  if (text)
    use_outline(
        (strchr(text, ',') && text[0] != ' ' ? bl_points_parse : bl_dxf_parse)(text, unit, NULL, &error),
        &error);
  return 0;
}
