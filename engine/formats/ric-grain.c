/* openMotor's eleven kinds of grain. */
#include "formats/plain-grain.h"
#include "formats/ric.h"

enum { MOST_POINTS = 20000 };

const BlRicGrainType bl_ric_grain_types[BL_PLAIN_COUNT] = {
    [BL_PLAIN_BATES] = {"BATES", {{"coreDiameter", BL_PLAIN_CORE}}},
    [BL_PLAIN_FINOCYL] = {"Finocyl",
                          {{"coreDiameter", BL_PLAIN_CORE},
                           {"numFins", BL_PLAIN_ARMS},
                           {"finWidth", BL_PLAIN_WIDTH},
                           {"finLength", BL_PLAIN_REACH}}},
    [BL_PLAIN_STAR] = {"Star Grain",
                       {{"numPoints", BL_PLAIN_ARMS},
                        {"pointWidth", BL_PLAIN_WIDTH},
                        {"pointLength", BL_PLAIN_REACH}}},
    [BL_PLAIN_X] = {"X Core", {{"slotWidth", BL_PLAIN_WIDTH}, {"slotLength", BL_PLAIN_REACH}}},
    [BL_PLAIN_C] = {"C Grain", {{"slotWidth", BL_PLAIN_WIDTH}, {"slotOffset", BL_PLAIN_OFFSET}}},
    [BL_PLAIN_D] = {"D Grain", {{"slotOffset", BL_PLAIN_OFFSET}}},
    [BL_PLAIN_MOON] = {"Moon Burner", {{"coreDiameter", BL_PLAIN_CORE}, {"coreOffset", BL_PLAIN_OFFSET}}},
    [BL_PLAIN_ROD_TUBE] = {"Rod and Tube",
                           {{"coreDiameter", BL_PLAIN_CORE},
                            {"rodDiameter", BL_PLAIN_SECOND},
                            {"supportDiameter", BL_PLAIN_SUPPORT}}},
    [BL_PLAIN_CONICAL] = {"Conical",
                          {{"forwardCoreDiameter", BL_PLAIN_CORE}, {"aftCoreDiameter", BL_PLAIN_SECOND}}},
    [BL_PLAIN_END_BURNER] = {"End Burner"},
    [BL_PLAIN_CUSTOM] = {"Custom Grain"},
};

const char *const bl_ric_inhibited_ends[4] = {"Neither", "Top", "Bottom", "Both"};

static bool read_kind(const BlImport *import, const BlYaml *map, BlPlainGrain *plain) {
  BlImportValue type = bl_ric_value(map, "type");
  for (plain->kind = 0; type.text && plain->kind < BL_PLAIN_COUNT; plain->kind++)
    if (g_ascii_strcasecmp(type.text, bl_ric_grain_types[plain->kind].name) == 0)
      return true;
  if (!type.text)
    return bl_fail_at_line(import->error, type.line, _("“%s” is missing"), type.key);
  return bl_fail_at_line(import->error, type.line,
                         _("the grain type “%.40s” is not one of openMotor's eleven solid grains"),
                         type.text);
}

static bool read_sizes(const BlImport *import, const BlYaml *map, BlPlainGrain *plain) {
  const BlRicGrainType *type = &bl_ric_grain_types[plain->kind];
  for (size_t i = 0; type->sizes[i].key; i++) {
    BlImportValue value = bl_ric_value(map, type->sizes[i].key);
    bool added_later = type->sizes[i].size == BL_PLAIN_SUPPORT;
    if ((value.text || !added_later) && !bl_import_number(import, value, &plain->sizes[type->sizes[i].size]))
      return false;
  }
  return bl_import_number(import, bl_ric_value(map, "diameter"), &plain->sizes[BL_PLAIN_DIAMETER]) &&
         bl_import_number(import, bl_ric_value(map, "length"), &plain->sizes[BL_PLAIN_LENGTH]);
}

static int word_index(const char *word, const char *const *words, int count) {
  while (count-- > 0 && g_ascii_strcasecmp(word, words[count]) != 0)
    continue;
  return count;
}

static bool read_ends(const BlImport *import, const BlYaml *map, BlPlainGrain *plain) {
  if (plain->kind == BL_PLAIN_END_BURNER) {
    plain->head_inhibited = true;
    return true;
  }
  BlImportValue ends = bl_ric_value(map, "inhibitedEnds");
  if (!ends.text) {
    ends.text = plain->kind == BL_PLAIN_CONICAL ? "Both" : "Neither";
    bl_alerts_add(import->notes, BL_ALERT_WARNING, "import-assumed", "",
                  _("The file has no “%s”; %s was assumed."), ends.key, ends.text);
  }
  int bits = word_index(ends.text, bl_ric_inhibited_ends, G_N_ELEMENTS(bl_ric_inhibited_ends));
  plain->head_inhibited = bits & 1;
  plain->aft_inhibited = bits & 2;
  return bits >= 0 || bl_fail_at_line(import->error, ends.line, _("%s: “%.40s” is not one of: %s"), ends.key,
                                      ends.text, "Neither, Top, Bottom, Both");
}

static bool read_inversion(const BlImport *import, const BlYaml *map, BlPlainGrain *plain) {
  static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
  BlImportValue value = bl_ric_value(map, "invertedFins");
  int index = value.text ? word_index(value.text, words, G_N_ELEMENTS(words)) : 0;
  plain->inverted = index % 2 == 1;
  return index >= 0 || bl_fail_at_line(import->error, value.line, _("%s: “%.40s” is not one of: %s"),
                                       value.key, value.text, "true, false");
}

/* A point from a DXF polyline has more than two numbers; the rest are widths and a bulge. */
static bool read_outline(const BlImport *import, const BlYaml *points, double scale, GArray *outline) {
  for (size_t i = 0; i < bl_yaml_count(points); i++)
    for (size_t axis = 0; axis < 2; axis++) {
      const BlYaml *point = bl_yaml_item(points, i), *number = bl_yaml_item(point, axis);
      double value = 0;
      if (!bl_import_number(
              import, (BlImportValue){axis ? "y" : "x", number ? number->text : NULL, point->line}, &value))
        return false;
      value *= scale;
      g_array_append_val(outline, value);
    }
  return true;
}

static bool read_outlines(const BlImport *import, const BlYaml *map, BlPlainGrain *plain) {
  const BlYaml *outlines = bl_yaml_get(map, "points");
  BlImportValue symbol = bl_ric_value(map, "dxfUnit");
  const BlUnit *unit = bl_unit_find(BL_QUANTITY_LENGTH, symbol.text ? symbol.text : "m");
  if (!unit)
    return bl_fail_at_line(import->error, symbol.line, _("%s: “%.40s” is not one of: %s"), symbol.key,
                           symbol.text, "m, cm, mm, in, ft");
  size_t points = 0;
  for (size_t i = 0; i < bl_yaml_count(outlines); i++)
    points += bl_yaml_count(bl_yaml_item(outlines, i));
  if (points < 3 || points > MOST_POINTS)
    return bl_fail_at_line(import->error, map->line, _("a custom grain has from 3 to %d “points”"),
                           MOST_POINTS);
  for (size_t i = 0; i < bl_yaml_count(outlines); i++)
    if (!read_outline(import, bl_yaml_item(outlines, i), unit->factor, bl_plain_grain_add_outline(plain)))
      return false;
  return true;
}

bool bl_ric_read_grain(const BlImport *import, const BlYaml *map, BlMotor *motor) {
  g_auto(BlPlainGrain) plain = {0};
  const BlYaml *properties = bl_yaml_get(map, "properties");
  if (!read_kind(import, map, &plain))
    return false;
  if (!properties)
    return bl_fail_at_line(import->error, map->line, _("“%s” is missing"), "properties");
  return read_sizes(import, properties, &plain) && read_ends(import, properties, &plain) &&
         (plain.kind != BL_PLAIN_FINOCYL || read_inversion(import, properties, &plain)) &&
         (plain.kind != BL_PLAIN_CUSTOM || read_outlines(import, properties, &plain)) &&
         bl_plain_grain_import(import, &plain, map->line, motor);
}
