/* YAML as a plain tree. Tags are only labels, and are dropped. */
#pragma once

#include <burnline/alerts.h>
#include <glib.h>

typedef enum { BL_YAML_SCALAR, BL_YAML_LIST, BL_YAML_MAP } BlYamlKind;

typedef struct BlYaml BlYaml;
struct BlYaml {
  BlYamlKind kind;
  size_t line;
  char *text;       /* of a scalar; NULL if it is null */
  GPtrArray *items; /* of a list; or a map's key, value, key, value... */
  size_t weight;    /* nodes under it and itself, were every alias written out */
  bool asked;       /* of a key: bl_yaml_get() has found it */
};

/* The first document of a file in any encoding. The message gives the line, and not the file. */
BlYaml *bl_yaml_parse(const void *bytes, size_t size, BlAlerts *notes, BlError *error);
void bl_yaml_unref(BlYaml *node);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlYaml, bl_yaml_unref)

/* Each takes NULL or a node of another kind, and then finds nothing. Keys match in any letter case, and a
 * null value counts as missing. Results are borrowed. */
const BlYaml *bl_yaml_get(const BlYaml *map, const char *key);
size_t bl_yaml_count(const BlYaml *list);
const BlYaml *bl_yaml_item(const BlYaml *list, size_t index);
/* "" unless it is a scalar. */
const char *bl_yaml_text(const BlYaml *node);

/* Adds to `keys` each one under `node` that was never asked for, and is not there yet. They are borrowed. */
void bl_yaml_unasked_keys(const BlYaml *node, GPtrArray *keys, size_t most);
