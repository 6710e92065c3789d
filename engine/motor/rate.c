#include "motor/rate.h"

#include "motor/specs.h"

/* A jump between two ranges is bridged over this much of ln p on each side, so that an equilibrium always
 * exists. */
static const double bridge = 0.002;
/* No propellant is measured below this, and a law taken to vacuum would stop the burn or make it endless. */
static const double least_pressure = 1000;

typedef struct {
  BlRatePiece piece;
  double end;
} Range;

static double log_rate(const BlRatePiece *piece, double log_pressure) {
  return piece->offset + piece->exponent * log_pressure;
}

static BlRatePiece piece_between(double x0, double y0, double x1, double y1) {
  double exponent = (y1 - y0) / (x1 - x0);
  return (BlRatePiece){x0, y0 - exponent * x0, exponent};
}

double bl_rate_log_coefficient(const BlPart *law) {
  double exponent = bl_part_number(law, "exponent");
  if (!bl_part_has(law, "a"))
    return log(bl_part_number(law, "rate")) - exponent * log(bl_part_number(law, "at"));
  g_auto(GStrv) units = g_strsplit(bl_part_text(law, "a-units"), "-", 2);
  return log(bl_part_number(law, "a") * bl_unit_find(BL_QUANTITY_BURN_RATE, units[0])->factor) -
         exponent * log(bl_unit_find(BL_QUANTITY_PRESSURE, units[1])->factor);
}

static int compare_ranges(const void *a, const void *b) {
  double x = ((const Range *)a)->end, y = ((const Range *)b)->end;
  return (x > y) - (x < y);
}

static Range read_range(const BlPart *law) {
  double exponent = bl_part_number(law, "exponent");
  double high = bl_part_has(law, "max-pressure") ? bl_part_number(law, "max-pressure") : INFINITY;
  double start = log(fmax(bl_part_number(law, "min-pressure"), fmin(1, high / 2)));
  return (Range){{start, bl_rate_log_coefficient(law), exponent}, log(high)};
}

static double margin(const Range *range) {
  return fmin(bridge, (range->end - range->piece.start) / 4);
}

static void read_laws(BlRateLaw *chain, const BlPart *part, GArray *pieces) {
  size_t count = bl_part_count(part, "burn-rate");
  g_autofree Range *ranges = g_new0(Range, count);
  for (size_t i = 0; i < count; i++)
    ranges[i] = read_range(bl_part_child(part, "burn-rate", i));
  qsort(ranges, count, sizeof *ranges, compare_ranges);
  g_array_append_val(pieces, ranges[0].piece);
  for (size_t i = 1; i < count; i++) {
    const Range *below = &ranges[i - 1];
    BlRatePiece above = ranges[i].piece;
    double from = below->end - margin(below);
    above.start += margin(&ranges[i]);
    BlRatePiece link =
        piece_between(from, log_rate(&below->piece, from), above.start, log_rate(&above, above.start));
    g_array_append_val(pieces, link);
    g_array_append_val(pieces, above);
  }
  chain->lowest_pressure = ranges[0].piece.start > 0 ? exp(ranges[0].piece.start) : 0;
  chain->highest_pressure = exp(ranges[count - 1].end);
}

/* Beyond the table its end pieces go on, with an exponent that leaves the motor an equilibrium. */
static BlRatePiece extension(BlRatePiece piece, double log_pressure) {
  double exponent = CLAMP(piece.exponent, -0.9, 0.9);
  return (BlRatePiece){log_pressure, log_rate(&piece, log_pressure) - exponent * log_pressure, exponent};
}

static void read_table(BlRateLaw *chain, const BlPart *law, GArray *pieces) {
  size_t rows = 0;
  const double *pairs = bl_part_table(law, "table", &rows), *last = pairs + 2 * (rows - 1);
  BlRatePiece piece = {0};
  for (const double *row = pairs; row < last; row += 2) {
    piece = piece_between(log(row[0]), log(row[1]), fmax(log(row[2]), log(row[0]) + 1e-9), log(row[3]));
    g_array_append_val(pieces, piece);
  }
  BlRatePiece below = extension(g_array_index(pieces, BlRatePiece, 0), log(pairs[0]));
  BlRatePiece above = extension(piece, log(last[0]));
  g_array_prepend_val(pieces, below);
  g_array_append_val(pieces, above);
  chain->lowest_pressure = fmax(pairs[0], bl_part_number(law, "min-pressure"));
  chain->highest_pressure = fmin(last[0], bl_part_number(law, "max-pressure"));
}

BlRateLaw bl_rate_law_read(const BlPart *propellant, double warming) {
  BlRateLaw law = {0};
  GArray *pieces = g_array_new(FALSE, FALSE, sizeof(BlRatePiece));
  const BlPart *first = bl_part_child(propellant, "burn-rate", 0);
  if (bl_part_has(first, "table"))
    read_table(&law, first, pieces);
  else
    read_laws(&law, propellant, pieces);
  law.count = pieces->len;
  law.pieces = (BlRatePiece *)g_array_free(pieces, FALSE);
  for (size_t i = 0; i < law.count; i++)
    law.pieces[i].offset += bl_part_number(propellant, "temperature-sensitivity") * warming;
  return law;
}

void bl_rate_law_clear(BlRateLaw *law) {
  g_clear_pointer(&law->pieces, g_free);
}

double bl_rate_law_at(const BlRateLaw *law, double pressure, double *exponent) {
  double x = log(MAX(pressure, least_pressure));
  size_t low = 0, high = law->count;
  while (high - low > 1) {
    size_t middle = (low + high) / 2;
    if (law->pieces[middle].start <= x)
      low = middle;
    else
      high = middle;
  }
  if (exponent)
    *exponent = pressure > least_pressure ? law->pieces[low].exponent : 0;
  return exp(log_rate(&law->pieces[low], x));
}

double bl_reference_rate(const BlPart *propellant, double pressure) {
  if (!propellant || !bl_part_check(propellant, NULL))
    return NAN;
  BlRateLaw law = bl_rate_law_read(propellant, 0);
  double rate = bl_rate_law_at(&law, pressure, NULL);
  bl_rate_law_clear(&law);
  return rate;
}
