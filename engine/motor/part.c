/* The tree of parts. */
#include "motor/part.h"

#include "core/hash.h"

static void free_child(void *child) {
  bl_part_free(child);
}

BlPart *bl_part_new(const BlPartSpec *spec) {
  size_t count = 0;
  while (spec->params[count].name)
    count++;
  BlPart *part = g_malloc0(sizeof(BlPart) + count * sizeof(BlValue));
  part->spec = spec;
  part->children = g_ptr_array_new_with_free_func(free_child);
  part->value_count = count;
  return part;
}

BlPart *bl_part_new_filled(const BlPartSpec *spec) {
  BlPart *part = bl_part_new(spec);
  for (const BlParam *param = spec->params; param->name; param++)
    if (param->flags & BL_PARAM_REQUIRED && param->kind != BL_PARAM_TEXT && param->kind != BL_PARAM_TABLE)
      bl_part_set_number(part, param->name, param->fallback, NULL);
  for (const BlChildRule *rule = spec->children; rule && rule->spec; rule++) {
    size_t wanted = rule->group ? !bl_part_alternative(part, rule->group) : rule->min;
    for (size_t i = 0; i < wanted; i++)
      bl_part_insert(part, bl_part_new_filled(rule->spec), SIZE_MAX);
  }
  return part;
}

BlPart *bl_part_copy(const BlPart *part) {
  BlPart *copy = bl_part_new(part->spec);
  for (size_t i = 0; i < part->value_count; i++) {
    const BlValue *value = &part->values[i];
    copy->values[i] = *value;
    copy->values[i].text = g_strdup(value->text);
    copy->values[i].table = value->table ? g_bytes_ref(value->table) : NULL;
  }
  bl_part_set_mesh(copy, part->mesh);
  for (size_t i = 0; i < part->children->len; i++) {
    BlPart *child = bl_part_copy(g_ptr_array_index(part->children, i));
    child->parent = copy;
    g_ptr_array_add(copy->children, child);
  }
  return copy;
}

void bl_part_free(BlPart *part) {
  if (!part)
    return;
  for (size_t i = 0; i < part->value_count; i++)
    bl_value_clear(&part->values[i]);
  g_ptr_array_unref(part->children);
  bl_mesh_unref(part->mesh);
  g_free(part);
}

const BlPartSpec *bl_part_spec(const BlPart *part) {
  return part->spec;
}

bool bl_part_is(const BlPart *part, const char *name) {
  return part && g_str_equal(part->spec->name, name);
}

uint64_t bl_part_hash(const BlPart *part) {
  uint64_t hash =
      bl_hash_bytes(part->mesh ? bl_mesh_hash(part->mesh) : 0, part->spec->name, strlen(part->spec->name));
  for (size_t i = 0; i < part->value_count; i++) {
    const BlValue *value = &part->values[i];
    hash = bl_hash_number(bl_hash_word(hash, value->set), value->number);
    if (value->text)
      hash = bl_hash_bytes(hash, value->text, strlen(value->text));
    if (value->table)
      hash = bl_hash_bytes(hash, g_bytes_get_data(value->table, NULL), g_bytes_get_size(value->table));
  }
  for (size_t i = 0; i < part->children->len; i++)
    hash = bl_hash_word(hash, bl_part_hash(g_ptr_array_index(part->children, i)));
  return hash;
}

BlPart *bl_part_parent(const BlPart *part) {
  return part->parent;
}

size_t bl_part_count(const BlPart *part, const char *name) {
  size_t count = 0;
  for (size_t i = 0; part && i < part->children->len; i++)
    count += !name || bl_part_is(g_ptr_array_index(part->children, i), name);
  return count;
}

BlPart *bl_part_child(const BlPart *part, const char *name, size_t index) {
  for (size_t i = 0; part && i < part->children->len; i++) {
    BlPart *child = g_ptr_array_index(part->children, i);
    if ((!name || bl_part_is(child, name)) && index-- == 0)
      return child;
  }
  return NULL;
}

static const BlChildRule *rule_of(const BlPart *part, const BlPart *child) {
  return bl_spec_child(part->spec, child->spec->name);
}

BlPart *bl_part_alternative(const BlPart *part, const char *group) {
  for (size_t i = 0; i < part->children->len; i++) {
    BlPart *child = g_ptr_array_index(part->children, i);
    if (g_strcmp0(rule_of(part, child)->group, group) == 0)
      return child;
  }
  return NULL;
}

BlPart *bl_part_insert(BlPart *part, BlPart *child, size_t index) {
  const BlChildRule *rule = rule_of(part, child);
  g_return_val_if_fail(rule && rule->spec == child->spec && !child->parent, NULL);
  BlPart *rival = rule->group      ? bl_part_alternative(part, rule->group)
                  : rule->max == 1 ? bl_part_child(part, child->spec->name, 0)
                                   : NULL;
  if (rival)
    bl_part_free(bl_part_detach(rival));

  guint place = 0;
  for (; place < part->children->len; place++) {
    const BlChildRule *other = rule_of(part, g_ptr_array_index(part->children, place));
    if (other > rule || (other == rule && index-- == 0))
      break;
  }
  child->parent = part;
  g_ptr_array_insert(part->children, (int)place, child);
  return child;
}

BlPart *bl_part_add(BlPart *part, const char *name) {
  const BlChildRule *rule = bl_spec_child(part->spec, name);
  g_return_val_if_fail(rule, NULL);
  return bl_part_insert(part, bl_part_new(rule->spec), SIZE_MAX);
}

BlPart *bl_part_ensure(BlPart *part, const char *name) {
  BlPart *child = bl_part_child(part, name, 0);
  return child ? child : bl_part_add(part, name);
}

BlPart *bl_part_detach(BlPart *part) {
  guint place = 0;
  if (part->parent && g_ptr_array_find(part->parent->children, part, &place))
    g_ptr_array_steal_index(part->parent->children, place);
  part->parent = NULL;
  return part;
}

const BlMesh *bl_part_mesh(const BlPart *part) {
  return part->mesh;
}

void bl_part_set_mesh(BlPart *part, const BlMesh *mesh) {
  BlMesh *old = part->mesh;
  part->mesh = mesh ? bl_mesh_ref(mesh) : NULL;
  bl_mesh_unref(old);
}

const BlPart *bl_grain_propellant(const BlPart *grain) {
  const BlPart *own = bl_part_child(grain, "propellant", 0);
  return own ? own : bl_part_child(grain->parent, "propellant", 0);
}
