/* openMotor's propellants, in a motor or in its library. */
#include "formats/ric.h"

#include <stdlib.h>

enum { MOST_TABS = 32, MOST_PROPELLANTS = 2000 };

typedef struct {
  const BlYaml *map;
  double low, high;
} Tab;

static int compare_tabs(const void *a, const void *b) {
  double first = ((const Tab *)a)->low, second = ((const Tab *)b)->low;
  return (first > second) - (first < second);
}

/* Before 0.4 the one law stood in the propellant itself, and held up to 1500 psi. */
static bool list_tabs(const BlImport *import, const BlYaml *map, Tab *tabs, size_t *count) {
  const BlYaml *list = bl_yaml_get(map, "tabs");
  *count = list ? bl_yaml_count(list) : 1;
  tabs[0] = (Tab){map, 0, 1.0342e7};
  if (*count == 0 || *count > MOST_TABS)
    return bl_fail_at_line(import->error, map->line, _("a propellant has from 1 to %d “tabs”"), MOST_TABS);
  for (size_t i = 0; list && i < *count; i++) {
    tabs[i].map = bl_yaml_item(list, i);
    if (!bl_import_number(import, bl_ric_value(tabs[i].map, "minPressure"), &tabs[i].low) ||
        !bl_import_number(import, bl_ric_value(tabs[i].map, "maxPressure"), &tabs[i].high))
      return false;
  }
  qsort(tabs, *count, sizeof *tabs, compare_tabs);
  return true;
}

static bool read_law(const BlImport *import, const Tab *tab, BlPart *propellant) {
  BlPart *law = bl_import_add(import, propellant, "burn-rate", tab->map->line);
  if (!bl_part_set_number(law, "min-pressure", tab->low, import->error) ||
      !bl_part_set_number(law, "max-pressure", tab->high, import->error))
    return bl_error_at_line(import->error, tab->map->line);
  return bl_import_set(import, bl_ric_value(tab->map, "a"), 1, law, "a") &&
         bl_import_set(import, bl_ric_value(tab->map, "n"), 1, law, "exponent");
}

static bool read_gas(const BlImport *import, const Tab *tab, BlPart *propellant) {
  BlPart *gas = bl_import_add(import, propellant, "gas", tab->map->line);
  return bl_import_set(import, bl_ric_value(tab->map, "k"), 1, gas, "gamma") &&
         bl_import_set(import, bl_ric_value(tab->map, "m"), 1e-3, gas, "molar-mass") &&
         bl_import_set(import, bl_ric_value(tab->map, "t"), 1, gas, "flame-temperature");
}

/* Takes one gas a tab. Where they differ, each holds over its tab's range, with a step between. */
static void place_gases(const BlImport *import, const Tab *tabs, size_t count, BlPart *propellant) {
  bool alike = true;
  for (size_t i = 1; i < count; i++)
    alike &= bl_part_hash(bl_part_child(propellant, "gas", i)) ==
             bl_part_hash(bl_part_child(propellant, "gas", 0));
  for (size_t i = count; i-- > (size_t)alike;) {
    BlPart *gas = bl_part_child(propellant, "gas", i);
    if (alike) {
      g_hash_table_remove(import->lines, gas);
      bl_part_free(bl_part_detach(gas));
      continue;
    }
    bl_part_set_number(gas, "pressure", i + 1 < count ? MIN(tabs[i].high, tabs[i + 1].low) : tabs[i].high,
                       NULL);
    bl_part_set_number(bl_part_insert(propellant, bl_part_copy(gas), i), "pressure", tabs[i].low, NULL);
  }
}

bool bl_ric_read_propellant(const BlImport *import, const BlYaml *map, BlPart *propellant) {
  Tab tabs[MOST_TABS];
  size_t count = 0;
  bl_part_parse(propellant, "name", bl_yaml_text(bl_yaml_get(map, "name")), NULL, NULL);
  if (!bl_import_set(import, bl_ric_value(map, "density"), 1, propellant, "density") ||
      !list_tabs(import, map, tabs, &count))
    return false;
  for (size_t i = 0; i < count; i++)
    if (!read_law(import, &tabs[i], propellant) || !read_gas(import, &tabs[i], propellant))
      return false;
  place_gases(import, tabs, count, propellant);
  return true;
}

static BlPart *read_entry(const BlYaml *map, BlAlerts *notes) {
  BlError cause;
  BlImport import = {g_hash_table_new(NULL, NULL), notes, &cause, BL_UNITS_METRIC};
  BlPart *propellant = bl_part_new(bl_spec_child(bl_motor_spec(), "propellant")->spec);
  g_hash_table_insert(import.lines, propellant, GSIZE_TO_POINTER(map->line));
  propellant = bl_import_finish(&import, propellant, bl_ric_read_propellant(&import, map, propellant), true);
  if (!propellant)
    bl_alerts_add(notes, BL_ALERT_WARNING, "import-propellant", "",
                  _("The propellant “%s” was left out: %s."), bl_yaml_text(bl_yaml_get(map, "name")),
                  cause.message);
  return propellant;
}

bool bl_ric_read_library(const BlYaml *root, GPtrArray *propellants, BlAlerts *notes, BlError *error) {
  const BlYaml *list = root->kind == BL_YAML_LIST ? root : bl_yaml_get(root, "data");
  if (bl_yaml_count(list) > MOST_PROPELLANTS)
    return bl_fail(error, BL_ERROR_LIMIT, _("there are over %d propellants"), MOST_PROPELLANTS);
  for (size_t i = 0; i < bl_yaml_count(list); i++) {
    BlPart *propellant = read_entry(bl_yaml_item(list, i), notes);
    if (propellant)
      g_ptr_array_add(propellants, propellant);
  }
  if (propellants->len == 0)
    return bl_fail(error, BL_ERROR_INPUT, _("the library holds no usable propellant"));
  if (propellants->len == bl_yaml_count(list))
    bl_ric_note_ignored(&(BlImport){.notes = notes}, list);
  return true;
}
