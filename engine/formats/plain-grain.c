#include "formats/plain-grain.h"

void bl_plain_grain_clear(BlPlainGrain *plain) {
  g_clear_pointer(&plain->outlines, g_ptr_array_unref);
}

static void unref_outline(void *outline) {
  g_array_unref(outline);
}

GArray *bl_plain_grain_add_outline(BlPlainGrain *plain) {
  if (!plain->outlines)
    plain->outlines = g_ptr_array_new_with_free_func(unref_outline);
  GArray *outline = g_array_new(FALSE, FALSE, sizeof(double));
  g_ptr_array_add(plain->outlines, outline);
  return outline;
}

BlPart *bl_plain_grain_import(const BlImport *import, const BlPlainGrain *plain, size_t line,
                              BlMotor *motor) {
  BlPart *grain = bl_import_add(import, motor, "grain", line);
  if (!grain)
    return NULL;
  bl_part_set_number(grain, "inhibit", plain->head_inhibited + 2 * plain->aft_inhibited, NULL);
  bool set = (plain->kind == BL_PLAIN_BATES ||
              bl_fail(import->error, BL_ERROR_INPUT, _("Burnline has no shape like this grain's"))) &&
             bl_part_set_number(grain, "diameter", plain->sizes[BL_PLAIN_DIAMETER], import->error) &&
             bl_part_set_number(grain, "length", plain->sizes[BL_PLAIN_LENGTH], import->error) &&
             bl_part_set_number(bl_part_add(grain, "tube"), "bore-diameter", plain->sizes[BL_PLAIN_CORE],
                                import->error);
  return set || bl_error_at_line(import->error, line) ? grain : NULL;
}

bool bl_plain_grain_export(const BlPart *grain, BlPlainGrain *plain, BlError *error) {
  const BlPart *shape = bl_part_alternative(grain, "shape");
  if (!bl_part_is(shape, "tube"))
    return bl_part_fail(shape, NULL, error, _("openMotor has no such shape"));
  *plain = (BlPlainGrain){BL_PLAIN_BATES,
                          {bl_part_number(grain, "diameter"), bl_part_number(grain, "length"),
                           bl_part_number(shape, "bore-diameter")},
                          false,
                          bl_part_chose(grain, "inhibit", "head"),
                          bl_part_chose(grain, "inhibit", "aft")};
  return true;
}
