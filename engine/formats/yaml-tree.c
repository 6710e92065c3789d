#include "formats/yaml-tree.h"

#include <burnline/text.h>

#include "formats/source.h"

#include <string.h>
#include <yaml.h>

enum { MOST_BYTES = 8 << 20, MOST_DEPTH = 32, MOST_NODES = 400000, MOST_DIRECTIVES = 100 };

typedef struct {
  yaml_parser_t parser;
  GHashTable *anchors; /* only finished nodes, so that none can hold itself */
  size_t nodes;
  BlError *error;
} Builder;

static void clear_node(void *data) {
  BlYaml *node = data;
  g_free(node->text);
  if (node->items)
    g_ptr_array_unref(node->items);
}

void bl_yaml_unref(BlYaml *node) {
  if (node)
    g_rc_box_release_full(node, clear_node);
}

static void unref_item(void *node) {
  bl_yaml_unref(node);
}

static bool next_event(Builder *builder, yaml_event_t *event) {
  const yaml_parser_t *parser = &builder->parser;
  if (yaml_parser_parse(&builder->parser, event))
    return true;
  if (parser->error == YAML_READER_ERROR)
    return bl_fail(builder->error, BL_ERROR_INPUT, _("byte %zu: the YAML is malformed: %s"),
                   parser->problem_offset + 1, parser->problem);
  return bl_fail_at_line(builder->error, parser->problem_mark.line + 1,
                         _("the YAML is malformed or cut short: %s"), parser->problem ? parser->problem : "");
}

static char *scalar_text(const yaml_event_t *event) {
  const char *text = (const char *)event->data.scalar.value;
  bool is_null = !text[0] || g_str_equal(text, "~") || g_ascii_strcasecmp(text, "null") == 0;
  return is_null && event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE ? NULL : g_utf8_make_valid(text, -1);
}

/* In "{n: 0,35}" the comma ends the value, and leaves a key of digits with none of its own. */
static bool check_entry(const Builder *builder, const BlYaml *map) {
  if (map->kind != BL_YAML_MAP || map->items->len % 2 != 0)
    return true;
  const BlYaml *key = map->items->pdata[map->items->len - 2], *value = map->items->pdata[map->items->len - 1];
  if (!g_ascii_isdigit(bl_yaml_text(key)[0]) || value->kind != BL_YAML_SCALAR || value->text)
    return true;
  return bl_fail_at_line(builder->error, key->line,
                         _("a comma splits a number before “%.20s”; inside braces, use a decimal point"),
                         key->text);
}

static BlYaml *read_node(Builder *builder, const yaml_event_t *event, size_t depth);

static bool read_items(Builder *builder, BlYaml *node, size_t depth) {
  node->items = g_ptr_array_new_with_free_func(unref_item);
  for (yaml_event_t event; next_event(builder, &event);) {
    bool ended = event.type == YAML_SEQUENCE_END_EVENT || event.type == YAML_MAPPING_END_EVENT;
    BlYaml *item = ended ? NULL : read_node(builder, &event, depth + 1);
    yaml_event_delete(&event);
    if (!item)
      return ended;
    node->weight += item->weight;
    g_ptr_array_add(node->items, item);
    if (!check_entry(builder, node))
      return false;
  }
  return false;
}

static bool count_nodes(Builder *builder, size_t more, size_t depth, size_t line) {
  builder->nodes += more;
  if (builder->nodes <= MOST_NODES && depth <= MOST_DEPTH)
    return true;
  bl_fail(builder->error, BL_ERROR_LIMIT,
          _("the YAML is nested over %d deep, or with its aliases holds over %d values"), MOST_DEPTH,
          MOST_NODES);
  return bl_error_at_line(builder->error, line);
}

static BlYaml *read_alias(Builder *builder, const char *anchor, size_t line) {
  BlYaml *node = g_hash_table_lookup(builder->anchors, anchor);
  if (!node)
    bl_fail_at_line(builder->error, line, _("the alias “%.40s” names nothing before it"), anchor);
  return node && count_nodes(builder, node->weight, 0, line) ? g_rc_box_acquire(node) : NULL;
}

static BlYaml *read_node(Builder *builder, const yaml_event_t *event, size_t depth) {
  size_t line = event->start_mark.line + 1;
  if (event->type == YAML_ALIAS_EVENT)
    return read_alias(builder, (const char *)event->data.alias.anchor, line);
  if (!count_nodes(builder, 1, depth, line))
    return NULL;
  bool scalar = event->type == YAML_SCALAR_EVENT, list = event->type == YAML_SEQUENCE_START_EVENT;
  g_autoptr(BlYaml) node = g_rc_box_new(BlYaml);
  *node = (BlYaml){scalar ? BL_YAML_SCALAR
                   : list ? BL_YAML_LIST
                          : BL_YAML_MAP,
                   line, scalar ? scalar_text(event) : NULL, .weight = 1};
  if (!scalar && !read_items(builder, node, depth))
    return NULL;
  const yaml_char_t *anchor = scalar ? event->data.scalar.anchor
                              : list ? event->data.sequence_start.anchor
                                     : event->data.mapping_start.anchor;
  if (anchor)
    g_hash_table_replace(builder->anchors, g_strdup((const char *)anchor), g_rc_box_acquire(node));
  return g_steal_pointer(&node);
}

static BlYaml *read_document(Builder *builder) {
  for (yaml_event_t event; next_event(builder, &event);) {
    bool opening = event.type == YAML_STREAM_START_EVENT || event.type == YAML_DOCUMENT_START_EVENT;
    BlYaml *root = NULL;
    if (event.type == YAML_STREAM_END_EVENT)
      bl_fail(builder->error, BL_ERROR_INPUT, _("the file holds only blanks and comments"));
    else if (!opening)
      root = read_node(builder, &event, 0);
    yaml_event_delete(&event);
    if (!opening)
      return root;
  }
  return NULL;
}

/* libyaml compares every directive with every other. */
static bool has_too_many_directives(const char *text) {
  size_t count = 0;
  for (const char *at = text; count <= MOST_DIRECTIVES && (at = strchr(at, '%')); at++)
    count += strncmp(at, "%TAG", 4) == 0;
  return count > MOST_DIRECTIVES;
}

BlYaml *bl_yaml_parse(const void *bytes, size_t size, BlAlerts *notes, BlError *error) {
  g_autofree char *text = size <= MOST_BYTES ? bl_text_decode(bytes, size, NULL, notes, error) : NULL;
  if (size > MOST_BYTES || (text && has_too_many_directives(text))) {
    bl_fail(error, BL_ERROR_LIMIT, _("the YAML is larger than %d MiB, or has over %d directives"),
            MOST_BYTES >> 20, MOST_DIRECTIVES);
    return NULL;
  }
  if (!text)
    return NULL;
  g_autoptr(GHashTable) anchors = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, unref_item);
  Builder builder = {.anchors = anchors, .error = error};
  yaml_parser_initialize(&builder.parser);
  yaml_parser_set_input_string(&builder.parser, (const unsigned char *)text, strlen(text));
  BlYaml *root = read_document(&builder);
  yaml_parser_delete(&builder.parser);
  return root;
}

/* Of a repeated key the last counts, as in PyYAML. */
const BlYaml *bl_yaml_get(const BlYaml *map, const char *key) {
  for (size_t i = map && map->kind == BL_YAML_MAP ? map->items->len : 0; i >= 2; i -= 2) {
    BlYaml *found = map->items->pdata[i - 2];
    const BlYaml *value = map->items->pdata[i - 1];
    if (g_ascii_strcasecmp(bl_yaml_text(found), key) == 0) {
      found->asked = true;
      return value->items || value->text ? value : NULL;
    }
  }
  return NULL;
}

size_t bl_yaml_count(const BlYaml *list) {
  return list && list->kind == BL_YAML_LIST ? list->items->len : 0;
}

const BlYaml *bl_yaml_item(const BlYaml *list, size_t index) {
  return index < bl_yaml_count(list) ? list->items->pdata[index] : NULL;
}

const char *bl_yaml_text(const BlYaml *node) {
  return node && node->text ? node->text : "";
}

void bl_yaml_unasked_keys(const BlYaml *node, GPtrArray *keys, size_t most) {
  for (size_t i = 0; node->items && i < node->items->len && keys->len < most; i++) {
    const BlYaml *key = node->kind == BL_YAML_MAP ? node->items->pdata[i++] : NULL;
    if (!key || key->asked)
      bl_yaml_unasked_keys(node->items->pdata[i], keys, most);
    else if (key->text && !g_ptr_array_find_with_equal_func(keys, key->text, g_str_equal, NULL))
      g_ptr_array_add(keys, key->text);
  }
}
