/* Which column of a log holds what, and in which unit. */
#include "firing/log.h"

#include <burnline/summary.h>

#include "core/i18n.h"

typedef struct {
  BlQuantity quantity;
  const char *words;   /* parts of a heading that name it, in several languages */
  const char *symbols; /* first words that do */
  const char *units;   /* those to guess among */
  double usual;        /* the size to expect without a prediction */
} Kind;

static const Kind time_kind = {
    BL_QUANTITY_TIME,
    "time|zeit|temps|tiempo|tempo|czas|tijd|millis|micros|second|clock|elapsed|время|时间|時間",
    "t|s|ms|us|sec", "s|ms|us", 4};
static const Kind signal_kinds[BL_SIGNAL_COUNT] = {
    {BL_QUANTITY_PRESSURE, "pres|druck|druk|ciśn|давлен|压|圧|chamber|transducer",
     "p|pc|p0|pt|psi|psig|psia|bar|barg|mpa|kpa|pa", "Pa|MPa|bar|psi|kPa", 5e6},
    {BL_QUANTITY_FORCE,
     "thrust|force|load|schub|kraft|pouss|empuj|empuxo|spinta|fuerza|weight|ciąg|тяга|推力",
     "f|n|kn|lbf|lb|lbs|kgf|kg", "N|kN|lbf|kgf", 1500},
};

/* Words of a column that is not the chamber's or the motor's own. */
static const char *const other_words = "ambient|atmos|baro|exit|equilibrium|coefficient|tank|raw|temperat";

static bool holds_any(const char *heading, const char *words) {
  g_autofree char *folded = g_utf8_casefold(heading, -1);
  g_auto(GStrv) list = g_strsplit(words, "|", -1);
  for (GStrv word = list; *word; word++)
    if (strstr(folded, *word))
      return true;
  return false;
}

static bool starts_with_any(const char *heading, const char *symbols) {
  g_autofree char *first = g_ascii_strdown(heading, (gssize)strcspn(heading, " _([/,-"));
  g_auto(GStrv) list = g_strsplit(symbols, "|", -1);
  return g_strv_contains((const char *const *)list, first);
}

bool bl_log_heading_is_gauge(const char *heading) {
  return holds_any(heading, "psig|barg|pag)|pag]|(g)|gauge|gage");
}

/* What loggers write for a unit: a load cell weighs, and a gauge marks its unit with a g. */
static const char *loose_unit(const char *word, BlQuantity quantity) {
  static const struct {
    BlQuantity quantity;
    const char *words, *unit;
  } spellings[] = {
      {BL_QUANTITY_TIME, "millis|millisecond|milliseconds|msec", "ms"},
      {BL_QUANTITY_TIME, "micros|microsecond|microseconds|usec", "us"},
      {BL_QUANTITY_TIME, "second|seconds|secs", "s"},
      {BL_QUANTITY_TIME, "ns", "1e-9 s"},
      {BL_QUANTITY_TIME, "min|minutes", "60 s"},
      {BL_QUANTITY_PRESSURE, "psig", "psi"},
      {BL_QUANTITY_PRESSURE, "barg|bara|bars", "bar"},
      {BL_QUANTITY_PRESSURE, "mbar|hpa", "100 Pa"},
      {BL_QUANTITY_PRESSURE, "kpag", "kPa"},
      {BL_QUANTITY_PRESSURE, "mpag", "MPa"},
      {BL_QUANTITY_PRESSURE, "pascal|pascals", "Pa"},
      {BL_QUANTITY_FORCE, "newton|newtons", "N"},
      {BL_QUANTITY_FORCE, "dan", "10 N"},
      {BL_QUANTITY_FORCE, "kg|kp", "kgf"},
      {BL_QUANTITY_FORCE, "g|gf|gram|grams", "0.001 kgf"},
      {BL_QUANTITY_FORCE, "lb|lbs|pound|pounds", "lbf"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(spellings); i++)
    if (spellings[i].quantity == quantity && starts_with_any(word, spellings[i].words))
      return spellings[i].unit;
  const BlUnit *unit = word[0] ? bl_unit_find(quantity, word) : NULL;
  return unit ? unit->symbol : NULL;
}

/* A unit of a compound, such as the seconds of "kg/s" or "mass_flow_kg_s", says nothing of the column. */
static bool names_other_unit(const BlSheet *sheet, size_t column, BlQuantity own) {
  static const BlQuantity others[] = {BL_QUANTITY_MASS_FLOW, BL_QUANTITY_IMPULSE,   BL_QUANTITY_SPEED,
                                      BL_QUANTITY_BURN_RATE, BL_QUANTITY_MASS_FLUX, BL_QUANTITY_TEMPERATURE};
  const BlUnit *unit = NULL;
  for (size_t i = 0; i < G_N_ELEMENTS(others); i++)
    if (others[i] != own && bl_sheet_unit(sheet, column, others[i], &unit, NULL) && unit &&
        strlen(unit->symbol) > 1)
      return true;
  return false;
}

static const char *heading_unit(const BlSheet *sheet, size_t column, BlQuantity quantity) {
  const BlUnit *unit = NULL;
  if (bl_sheet_unit(sheet, column, quantity, &unit, NULL) && unit)
    return unit->symbol;
  const char *heading = bl_sheet_heading(sheet, column), *bracket = strpbrk(heading, "([");
  g_auto(GStrv) words = g_strsplit_set(bracket ? bracket : heading, " _()[],", 40);
  for (guint i = g_strv_length(words); i > 0; i--)
    if (loose_unit(words[i - 1], quantity))
      return loose_unit(words[i - 1], quantity);
  return NULL;
}

static int heading_score(const BlSheet *sheet, size_t column, const Kind *kind) {
  const char *heading = bl_sheet_heading(sheet, column), *unit = heading_unit(sheet, column, kind->quantity);
  bool named = holds_any(heading, kind->words) || starts_with_any(heading, kind->symbols);
  bool weighs =
      kind->quantity == BL_QUANTITY_FORCE && unit && strstr(unit, "kgf") && !holds_any(heading, "kgf");
  if (names_other_unit(sheet, column, kind->quantity) || (!named && (!unit || weighs)))
    return 0;
  return 2 + 4 * named + 3 * (unit != NULL) - 5 * holds_any(heading, other_words);
}

static bool is_taken(const BlLogFormat *format, size_t column) {
  return column == format->time.index || column == format->signals[0].index ||
         column == format->signals[1].index;
}

static size_t named_column(const BlSheet *sheet, const BlLogFormat *format, const Kind *kind) {
  size_t best = BL_LOG_NO_COLUMN;
  int best_score = 0;
  for (size_t column = 0; column < bl_sheet_columns(sheet); column++) {
    int score = is_taken(format, column) ? 0 : heading_score(sheet, column, kind);
    if (score > best_score) {
      best_score = score;
      best = column;
    }
  }
  return best;
}

typedef struct {
  double low, high;
  bool one_way; /* it hardly ever turns back, as a clock does */
  bool counts;  /* it rises by exactly one a row */
} Shape;

static Shape shape_of(const BlSheet *sheet, size_t column) {
  const double *values = bl_sheet_column(sheet, column);
  Shape shape = {INFINITY, -INFINITY};
  double up = 0, down = 0, last = NAN;
  for (size_t row = 0; row < bl_sheet_rows(sheet); row++) {
    if (isnan(values[row]))
      continue;
    shape.low = fmin(shape.low, values[row]);
    shape.high = fmax(shape.high, values[row]);
    up += fmax(values[row] - last, 0);
    down += fmax(last - values[row], 0);
    last = values[row];
  }
  shape.one_way = fmin(up, down) < 0.05 * fmax(up, down);
  shape.counts = down == 0 && up == (double)bl_sheet_rows(sheet) - 1;
  return shape;
}

static size_t clock_column(const BlSheet *sheet, const BlLogFormat *format) {
  size_t counter = BL_LOG_NO_COLUMN;
  for (size_t column = 0; column < bl_sheet_columns(sheet); column++) {
    Shape shape = shape_of(sheet, column);
    if (!shape.one_way || is_taken(format, column))
      continue;
    if (!shape.counts)
      return column;
    counter = bl_sheet_heading(sheet, column)[0] ? counter : MIN(counter, column);
  }
  return counter;
}

/* The unit that brings `size` nearest to `expected`, and by what logarithm it misses. */
static double nearest_unit(const Kind *kind, double size, double expected, const char **symbol) {
  g_auto(GStrv) symbols = g_strsplit(kind->units, "|", -1);
  double least = INFINITY;
  *symbol = bl_unit_at(kind->quantity, 0)->symbol;
  for (size_t i = 0; symbols[i]; i++) {
    const BlUnit *unit = bl_unit_find(kind->quantity, symbols[i]);
    /* SI comes first and is likeliest, so another unit must be clearly nearer. */
    double miss = fabs(log(size * unit->factor / expected)) + (i > 0 ? 0.15 : 0);
    if (miss < least) {
      least = miss;
      *symbol = unit->symbol;
    }
  }
  return least;
}

static double expected_size(const Kind *kind, const BlResults *predicted) {
  if (!predicted)
    return kind->usual;
  BlSummary *summary = bl_summary_new(predicted);
  double size = bl_summary_figure(summary, kind == &time_kind                       ? BL_FIGURE_BURN_TIME
                                           : kind->quantity == BL_QUANTITY_PRESSURE ? BL_FIGURE_PEAK_PRESSURE
                                                                                    : BL_FIGURE_PEAK_THRUST);
  bl_summary_free(summary);
  return size > 0 ? size : kind->usual;
}

/* How long a signal stays far from where it starts, on the log's own clock. */
static double burn_length(const BlSheet *sheet, const BlLogFormat *format) {
  size_t signal = MIN(format->signals[0].index, format->signals[1].index);
  Shape clock = shape_of(sheet, format->time.index);
  if (signal == BL_LOG_NO_COLUMN)
    return clock.high - clock.low;
  Shape shape = shape_of(sheet, signal);
  const double *values = bl_sheet_column(sheet, signal), *times = bl_sheet_column(sheet, format->time.index);
  double rest = fabs(shape.low - values[0]) < fabs(shape.high - values[0]) ? shape.low : shape.high,
         length = 0;
  for (size_t row = 1; row < bl_sheet_rows(sheet); row++)
    if (fabs(values[row] - rest) > 0.2 * (shape.high - shape.low))
      length += fmax(fabs(times[row] - times[row - 1]), 0);
  return length;
}

void bl_log_guess_unit(const BlSheet *sheet, const BlResults *predicted, const BlLogFormat *format,
                       BlLogColumn *column) {
  const Kind *kind = column == &format->time ? &time_kind : &signal_kinds[column - format->signals];
  const char *symbol =
      column->index == BL_LOG_NO_COLUMN ? "" : heading_unit(sheet, column->index, kind->quantity);
  /* Volts and counts need a calibration, which no guess can stand in for. */
  bool uncalibrated = !symbol && kind != &time_kind &&
                      (strpbrk(bl_sheet_heading(sheet, column->index), "([") ||
                       holds_any(bl_sheet_heading(sheet, column->index), "raw|adc|volt|count"));
  column->unit_guessed = !symbol && !uncalibrated;
  if (column->unit_guessed) {
    Shape shape = shape_of(sheet, column->index);
    nearest_unit(kind, kind == &time_kind ? burn_length(sheet, format) : shape.high - shape.low,
                 expected_size(kind, predicted), &symbol);
  }
  g_strlcpy(column->unit, symbol ? symbol : "", sizeof column->unit);
}

/* With no heading to go by: the free column and signal whose size agrees best with the prediction. */
static void take_by_size(const BlSheet *sheet, const BlResults *predicted, BlLogFormat *format,
                         double worst) {
  BlLogColumn *chosen = NULL;
  size_t index = 0;
  for (BlSignal signal = 0; signal < BL_SIGNAL_COUNT; signal++)
    for (size_t column = 0;
         format->signals[signal].index == BL_LOG_NO_COLUMN && column < bl_sheet_columns(sheet); column++) {
      Shape shape = shape_of(sheet, column);
      const char *symbol = NULL;
      double miss = nearest_unit(&signal_kinds[signal], shape.high - shape.low,
                                 expected_size(&signal_kinds[signal], predicted), &symbol);
      if (!is_taken(format, column) && !shape.one_way && miss < worst) {
        worst = miss;
        chosen = &format->signals[signal];
        index = column;
      }
    }
  if (chosen)
    *chosen = (BlLogColumn){index, .index_guessed = true};
}

BlLogFormat bl_log_guess(const BlSheet *sheet, const BlResults *predicted) {
  BlLogColumn none = {BL_LOG_NO_COLUMN};
  BlLogFormat format = {none, {none, none}, NAN, NAN, NAN, BL_ZERO_FIND, 101325};
  if (predicted)
    format.ambient_pressure =
        bl_part_child_number(bl_results_motor(predicted), "conditions", "ambient-pressure");
  format.time.index = named_column(sheet, &format, &time_kind);
  for (BlSignal signal = 0; signal < BL_SIGNAL_COUNT; signal++)
    format.signals[signal].index = named_column(sheet, &format, &signal_kinds[signal]);
  if (format.time.index == BL_LOG_NO_COLUMN)
    format.time = (BlLogColumn){clock_column(sheet, &format), .index_guessed = true};
  if (MIN(format.signals[0].index, format.signals[1].index) == BL_LOG_NO_COLUMN) {
    take_by_size(sheet, predicted, &format, INFINITY);
    take_by_size(sheet, predicted, &format, log(2));
  }
  bl_log_guess_unit(sheet, predicted, &format, &format.time);
  for (BlSignal signal = 0; signal < BL_SIGNAL_COUNT; signal++)
    bl_log_guess_unit(sheet, predicted, &format, &format.signals[signal]);
  return format;
}

bool bl_log_factor(const BlLogColumn *column, BlQuantity quantity, double *factor, BlError *error) {
  if (!column->unit[0])
    return bl_fail(error, BL_ERROR_INPUT,
                   _("give its unit, or what a reading of 1 stands for, as in “250 %s”"),
                   bl_unit_set(BL_UNITS_METRIC).of[quantity]->symbol);
  const char *spelling = g_ascii_isalpha(column->unit[0]) ? loose_unit(column->unit, quantity) : NULL;
  const BlUnit *unit = bl_unit_find(quantity, spelling ? spelling : column->unit);
  if (unit)
    *factor = unit->factor;
  else if (g_ascii_isalpha(column->unit[0]) && !spelling)
    return bl_fail(error, BL_ERROR_INPUT, _("“%s” is no unit of this kind: %s"), column->unit,
                   bl_quantity_label(quantity));
  else if (!bl_value_parse(spelling ? spelling : column->unit, quantity, NULL, factor, NULL, error))
    return false;
  return *factor != 0 || bl_fail(error, BL_ERROR_INPUT, _("a reading cannot stand for zero"));
}

char *bl_log_column_name(const BlSheet *sheet, size_t column) {
  const char *heading = bl_sheet_heading(sheet, column);
  return heading[0] ? g_strdup_printf(_("column %zu, “%s”"), column + 1, heading)
                    : g_strdup_printf(_("column %zu"), column + 1);
}
