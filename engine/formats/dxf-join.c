/* Joining a drawing's loose curves into closed outlines. */
#include "formats/dxf.h"
#include "formats/source.h"

/* Ends meet if they are within this share of the drawing's size. */
#define TOLERANCE 2e-4

/* What joining needs of a piece. */
typedef struct {
  const BlDxfPiece *piece;
  BlPoint ends[2], middle;
  bool used;
} Strand;

typedef struct {
  Strand *strands;
  size_t count;
  double tolerance, metres;
} Joiner;

static bool meet(const Joiner *joiner, BlPoint a, BlPoint b) {
  return fabs(a.u - b.u) <= joiner->tolerance && fabs(a.v - b.v) <= joiner->tolerance;
}

static Strand strand_of(const BlDxfPiece *piece) {
  size_t count = bl_path_count(&piece->path);
  if (count < 2)
    return (Strand){piece, .used = true};
  return (Strand){
      piece,
      {bl_path_at(&piece->path, 0), bl_path_at(&piece->path, piece->closed ? 0 : count - 1)},
      bl_point_mix(bl_path_at(&piece->path, (count - 1) / 2), bl_path_at(&piece->path, count / 2), 0.5)};
}

static double size_of(const GArray *pieces) {
  BlPoint low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
  for (size_t i = 0; i < pieces->len; i++) {
    const BlPath2 *path = &g_array_index(pieces, BlDxfPiece, i).path;
    for (size_t k = 0; k < bl_path_count(path); k++) {
      low = (BlPoint){fmin(low.u, bl_path_at(path, k).u), fmin(low.v, bl_path_at(path, k).v)};
      high = (BlPoint){fmax(high.u, bl_path_at(path, k).u), fmax(high.v, bl_path_at(path, k).v)};
    }
  }
  return fmax(fmax(high.u - low.u, high.v - low.v), 0);
}

static bool are_same(const Joiner *joiner, const Strand *a, const Strand *b) {
  int flip = !meet(joiner, a->ends[0], b->ends[0]);
  return meet(joiner, a->middle, b->middle) && meet(joiner, a->ends[0], b->ends[flip]) &&
         meet(joiner, a->ends[1], b->ends[!flip]) &&
         bl_path_count(&a->piece->path) == bl_path_count(&b->piece->path) &&
         fabs(fabs(bl_path_area(&a->piece->path)) - fabs(bl_path_area(&b->piece->path))) <=
             1e-6 * fabs(bl_path_area(&a->piece->path));
}

/* The unused strand, other than `except`, with an end nearest the point; NULL if none meets it. */
static Strand *strand_at(const Joiner *joiner, BlPoint point, const Strand *except, int *end) {
  Strand *nearest = NULL;
  double least = INFINITY;
  for (Strand *strand = joiner->strands; strand < joiner->strands + joiner->count; strand++)
    for (int i = 0; i < 2 && !strand->used && strand != except; i++)
      if (meet(joiner, strand->ends[i], point) && bl_point_distance(strand->ends[i], point) < least &&
          !meet(joiner, strand->ends[0], strand->ends[1])) {
        least = bl_point_distance(strand->ends[i], point);
        nearest = strand;
        *end = i;
      }
  return nearest;
}

/* Specks, curves drawn twice, and lines that touch nothing, such as centre lines. */
static void drop_clutter(const Joiner *joiner, BlAlerts *notes) {
  Strand *strands = joiner->strands;
  for (size_t i = 0; i < joiner->count; i++) {
    strands[i].used |= meet(joiner, strands[i].ends[0], strands[i].ends[1]) &&
                       meet(joiner, strands[i].ends[0], strands[i].middle);
    for (size_t earlier = 0; earlier < i && !strands[i].used; earlier++)
      strands[i].used = !strands[earlier].used && are_same(joiner, &strands[earlier], &strands[i]);
  }
  int end = 0;
  for (Strand *strand = strands; strand < strands + joiner->count; strand++)
    if (!strand->used && bl_path_count(&strand->piece->path) == 2 &&
        !strand_at(joiner, strand->ends[0], strand, &end) &&
        !strand_at(joiner, strand->ends[1], strand, &end)) {
      strand->used = true;
      bl_alerts_add(notes, BL_ALERT_WARNING, "drawing-ignored", "",
                    _("Lines that join nothing were left out."));
    }
}

/* Leaves out a point that repeats the last. */
static void append(const Joiner *joiner, GArray *points, Strand *strand, int from_end) {
  const BlPath2 *path = &strand->piece->path;
  size_t count = bl_path_count(path);
  strand->used = true;
  for (size_t i = points->len > 0; i < count; i++) {
    BlPoint point =
        bl_point_step((BlPoint){0, 0}, joiner->metres, bl_path_at(path, from_end ? count - 1 - i : i));
    g_array_append_val(points, point);
  }
}

static bool follow(const Joiner *joiner, Strand *first, GArray *points, BlError *error) {
  Strand *strand = first;
  int end = 0;
  append(joiner, points, strand, end);
  while (!meet(joiner, strand->ends[!end], first->ends[0])) {
    BlPoint tip = strand->ends[!end];
    size_t line = strand->piece->line;
    strand = strand_at(joiner, tip, NULL, &end);
    if (!strand)
      return bl_fail_at_line(error, line,
                             _("the outline is open at x = %.6g, y = %.6g; close it, or delete the curve"),
                             tip.u, tip.v);
    append(joiner, points, strand, end);
  }
  BlPoint last = g_array_index(points, BlPoint, points->len - 1), start = g_array_index(points, BlPoint, 0);
  if (bl_point_distance(last, start) <= 2 * joiner->tolerance * joiner->metres)
    g_array_set_size(points, points->len - 1);
  return true;
}

BlOutline *bl_dxf_join(GArray *pieces, double metres, BlAlerts *notes, BlError *error) {
  g_autofree Strand *strands = g_new(Strand, pieces->len + 1);
  Joiner joiner = {strands, pieces->len, TOLERANCE * size_of(pieces), metres};
  for (size_t i = 0; i < pieces->len; i++)
    strands[i] = strand_of(&g_array_index(pieces, BlDxfPiece, i));
  drop_clutter(&joiner, notes);
  GArray *loops = g_array_new(FALSE, FALSE, sizeof(BlLoop));
  bool joined = true;
  for (size_t i = 0; joined && i < pieces->len; i++) {
    if (strands[i].used)
      continue;
    GArray *points = g_array_new(FALSE, FALSE, sizeof(BlPoint));
    joined = follow(&joiner, &strands[i], points, error);
    bl_loops_take(loops, points, 0);
  }
  BlOutline *outline = bl_outline_take(loops);
  if (!joined ||
      (outline->count == 0 && !bl_fail(error, BL_ERROR_INPUT, _("the drawing has no closed outline"))))
    g_clear_pointer(&outline, bl_outline_free);
  return outline;
}
