/* ASCII DXF: its groups, sections and blocks. */
#include "formats/dxf.h"

#include <burnline/text.h>
#include <string.h>

#include "formats/drawing-parse.h"
#include "formats/source.h"

enum { MOST_DEPTH = 8, MOST_PIECES = 5000, MOST_POINTS = 200000, MOST_VISITS = 5000000 };

/* Takes (u, v) to origin + u * right + v * up. */
typedef struct {
  BlPoint origin, right, up;
} Placing;

typedef struct {
  GArray *groups;     /* BlDxfGroup */
  GHashTable *blocks; /* a name in lower case to the block's first group */
  GArray *pieces;
  size_t points, visits;
  BlAlerts *notes;
  BlError *error;
} Reader;

static bool scan(const char *text, double *number) {
  const char *end = text + strlen(text);
  return bl_number_scan(text, end, ".,", number) == end;
}

double bl_dxf_value(const BlDxfGroup *group) {
  double number = 0;
  return scan(group->value, &number) ? number : 0;
}

static const BlDxfGroup *find_group(BlDxfEntity entity, int code) {
  for (const BlDxfGroup *group = entity.first; group < entity.end; group++)
    if (group->code == code)
      return group;
  return NULL;
}

double bl_dxf_number(BlDxfEntity entity, int code, double otherwise) {
  const BlDxfGroup *group = find_group(entity, code);
  return group ? bl_dxf_value(group) : otherwise;
}

static const char *name_of(BlDxfEntity entity) {
  const BlDxfGroup *group = find_group(entity, 2);
  return group ? group->value : "";
}

static char *take_line(char **rest, size_t *line) {
  char *start = *rest, *end = strchr(start, '\n');
  *rest = end ? end + 1 : start + strlen(start);
  if (end)
    *end = '\0';
  ++*line;
  return g_strstrip(start);
}

/* Cuts `text` up in place. A value may be blank, but a code may not. */
static bool split_groups(Reader *reader, char *text) {
  for (size_t line = 0; *text;) {
    const char *code = take_line(&text, &line);
    gint64 number = 0;
    if (!*code)
      continue;
    if (!g_ascii_string_to_signed(code, 10, -5, 1071, &number, NULL))
      return bl_fail_at_line(reader->error, line, _("“%.40s” is no DXF group code"), code);
    BlDxfGroup group = {(int)number, take_line(&text, &line)};
    group.line = line;
    g_array_append_val(reader->groups, group);
    if (group.code == 0 && g_ascii_strcasecmp(group.value, "EOF") == 0)
      return true;
  }
  return bl_fail(reader->error, BL_ERROR_INPUT, _("the drawing is cut short: it does not end with EOF"));
}

static bool is_named(const BlDxfGroup *group, const char *name) {
  return group->code == 0 && g_ascii_strcasecmp(group->value, name) == 0;
}

/* An old-style polyline takes in its vertices. */
static BlDxfEntity entity_at(const BlDxfGroup *first) {
  BlDxfEntity entity = {first, first + 1};
  while (!is_named(first, "EOF") &&
         (entity.end->code != 0 || (is_named(first, "POLYLINE") && is_named(entity.end, "VERTEX"))))
    entity.end++;
  return entity;
}

static bool check_numbers(const Reader *reader, BlDxfEntity entity) {
  for (const BlDxfGroup *group = entity.first; group < entity.end; group++) {
    double number = 0;
    bool numeric = (group->code >= 10 && group->code < 100) || (group->code >= 210 && group->code < 240);
    if (numeric && !(scan(group->value, &number) && fabs(number) < 1e12))
      return bl_fail_at_line(reader->error, group->line, _("“%.40s” is no usable number"), group->value);
  }
  if (hypot(bl_dxf_number(entity, 210, 0), bl_dxf_number(entity, 220, 0)) > 1e-6)
    return bl_fail_at_line(reader->error, entity.first->line, _("this %.40s is not drawn in the x-y plane"),
                           entity.first->value);
  return true;
}

static BlPoint placed(Placing placing, BlPoint point) {
  return bl_point_step(bl_point_step(placing.origin, point.u, placing.right), point.v, placing.up);
}

/* An entity that faces -z has its own x axis reversed. */
static Placing own_placing(BlDxfEntity entity, Placing placing) {
  if (bl_dxf_number(entity, 230, 1) < 0)
    placing.right = bl_point_step((BlPoint){0, 0}, -1, placing.right);
  return placing;
}

static bool add_piece(Reader *reader, BlDxfEntity entity, BlDxfTracer *trace, Placing placing) {
  BlDxfPiece piece = {bl_path_new(0), false, entity.first->line};
  bool traced = trace(entity, &piece, reader->notes, reader->error);
  for (size_t i = 0; i < bl_path_count(&piece.path); i++)
    bl_path_node(&piece.path, i)->at = placed(placing, bl_path_at(&piece.path, i));
  g_array_append_val(reader->pieces, piece);
  reader->points += bl_path_count(&piece.path);
  if (traced && (reader->pieces->len > MOST_PIECES || reader->points > MOST_POINTS))
    return bl_fail(reader->error, BL_ERROR_LIMIT, _("a drawing may have at most %d curves and %d points"),
                   MOST_PIECES, MOST_POINTS);
  return traced;
}

static bool read_entities(Reader *reader, const BlDxfGroup *first, Placing placing, int depth);

static bool insert_block(Reader *reader, BlDxfEntity insert, Placing outer, int depth) {
  g_autofree char *name = g_ascii_strdown(name_of(insert), -1);
  const BlDxfGroup *first = g_hash_table_lookup(reader->blocks, name);
  if (!first)
    return bl_fail_at_line(reader->error, insert.first->line, _("there is no block “%.40s”"),
                           name_of(insert));
  if (depth == MOST_DEPTH)
    return bl_fail_at_line(reader->error, insert.first->line, _("blocks are nested more than %d deep"),
                           MOST_DEPTH);
  if (bl_dxf_number(insert, 70, 1) > 1 || bl_dxf_number(insert, 71, 1) > 1)
    return bl_fail_at_line(reader->error, insert.first->line,
                           _("explode this array of blocks before saving"));
  BlDxfEntity block = entity_at(first);
  double angle = bl_dxf_number(insert, 50, 0) * G_PI / 180;
  Placing linear = {{0, 0}, outer.right, outer.up};
  Placing inner = {placed(outer, (BlPoint){bl_dxf_number(insert, 10, 0), bl_dxf_number(insert, 20, 0)}),
                   placed(linear, bl_polar(bl_dxf_number(insert, 41, 1), angle)),
                   placed(linear, bl_polar(bl_dxf_number(insert, 42, 1), angle + G_PI_2))};
  inner.origin = placed(inner, (BlPoint){-bl_dxf_number(block, 10, 0), -bl_dxf_number(block, 20, 0)});
  return check_numbers(reader, block) && read_entities(reader, block.end, inner, depth + 1);
}

static bool read_entity(Reader *reader, BlDxfEntity entity, Placing placing, int depth) {
  static const struct {
    const char *name;
    BlDxfTracer *trace;
    bool own_axes;
  } kinds[] = {{"LINE", bl_dxf_line},
               {"ARC", bl_dxf_arc, true},
               {"CIRCLE", bl_dxf_arc, true},
               {"ELLIPSE", bl_dxf_ellipse},
               {"LWPOLYLINE", bl_dxf_polyline, true},
               {"POLYLINE", bl_dxf_polyline, true},
               {"SPLINE", bl_dxf_spline}};
  if (bl_dxf_is(entity, "INSERT"))
    return check_numbers(reader, entity) && insert_block(reader, entity, own_placing(entity, placing), depth);
  for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++)
    if (bl_dxf_is(entity, kinds[i].name))
      return check_numbers(reader, entity) &&
             add_piece(reader, entity, kinds[i].trace,
                       kinds[i].own_axes ? own_placing(entity, placing) : placing);
  if (!bl_dxf_is(entity, "SEQEND") && bl_alerts_count(reader->notes) < 20)
    bl_alerts_add(reader->notes, BL_ALERT_NOTE, "drawing-ignored", "",
                  _("Each %.40s in the drawing was left out."), entity.first->value);
  return true;
}

/* Up to the end of the section or block. What is on the paper, or invisible, is no part of the model. */
static bool read_entities(Reader *reader, const BlDxfGroup *first, Placing placing, int depth) {
  for (BlDxfEntity entity = entity_at(first);
       !bl_dxf_is(entity, "ENDSEC") && !bl_dxf_is(entity, "ENDBLK") && !bl_dxf_is(entity, "EOF");
       entity = entity_at(entity.end)) {
    reader->visits += (size_t)(entity.end - entity.first);
    if (reader->visits > MOST_VISITS)
      return bl_fail(reader->error, BL_ERROR_LIMIT,
                     _("the drawing is too large; keep only the section in it"));
    if (bl_dxf_number(entity, 67, 0) == 0 && bl_dxf_number(entity, 60, 0) == 0 &&
        !read_entity(reader, entity, placing, depth))
      return false;
  }
  return true;
}

/* Metres in the unit of $INSUNITS; 0 if there is none, and NAN if it is no unit for a motor. */
static double declared_unit(const Reader *reader) {
  static const double metres[] = {
      [1] = 0.0254, [2] = 0.3048, [4] = 1e-3, [5] = 1e-2, [6] = 1, [9] = 2.54e-5, [13] = 1e-6, [14] = 0.1};
  const BlDxfGroup *groups = (const BlDxfGroup *)reader->groups->data;
  for (size_t i = 0; i + 1 < reader->groups->len; i++)
    if (groups[i].code == 9 && g_ascii_strcasecmp(groups[i].value, "$INSUNITS") == 0) {
      double code = bl_dxf_value(&groups[i + 1]);
      return code == 0 ? 0
             : code > 0 && code < 1000 && (size_t)code < G_N_ELEMENTS(metres) && metres[(int)code] > 0
                 ? metres[(int)code]
                 : NAN;
    }
  return 0;
}

static double unit_of(const Reader *reader, const BlUnit *unit) {
  double declared = declared_unit(reader);
  if (declared > 0 && unit && fabs(declared / unit->factor - 1) > 1e-9)
    bl_alerts_add(reader->notes, BL_ALERT_NOTE, "drawing-unit", "",
                  _("The drawing names its own unit, %s, which was used."),
                  bl_value_metric(declared, BL_QUANTITY_LENGTH).text);
  if (declared > 0)
    return declared;
  if (unit)
    return unit->factor;
  bl_fail(reader->error, BL_ERROR_INPUT, _("the drawing names no unit that Burnline knows; choose one"));
  return 0;
}

static bool read_sections(Reader *reader) {
  const BlDxfGroup *groups = (const BlDxfGroup *)reader->groups->data, *entities = NULL;
  for (const BlDxfGroup *group = groups; group < groups + reader->groups->len; group++)
    if (is_named(group, "BLOCK"))
      g_hash_table_insert(reader->blocks, g_ascii_strdown(name_of(entity_at(group)), -1), (void *)group);
    else if (is_named(group, "SECTION") && g_ascii_strcasecmp(name_of(entity_at(group)), "ENTITIES") == 0)
      entities = entity_at(group).end;
  if (!entities)
    return bl_fail(reader->error, BL_ERROR_INPUT, _("the drawing has no ENTITIES section"));
  return read_entities(reader, entities, (Placing){{0, 0}, {1, 0}, {0, 1}}, 0);
}

static void clear_piece(void *piece) {
  bl_path_clear(&((BlDxfPiece *)piece)->path);
}

BlOutline *bl_dxf_parse(const char *text, const BlUnit *unit, BlAlerts *notes, BlError *error) {
  g_autofree char *copy = g_strdup(text);
  g_autoptr(GArray) groups = g_array_new(FALSE, FALSE, sizeof(BlDxfGroup));
  g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(BlDxfPiece));
  g_autoptr(GHashTable) blocks = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_array_set_clear_func(pieces, clear_piece);
  Reader reader = {groups, blocks, pieces, .notes = bl_alerts_new(), .error = error};
  double metres = split_groups(&reader, copy) && read_sections(&reader) ? unit_of(&reader, unit) : 0;
  BlOutline *outline = metres > 0 ? bl_dxf_join(pieces, metres, reader.notes, error) : NULL;
  bl_alerts_append(notes, reader.notes);
  bl_alerts_free(reader.notes);
  return outline;
}
