/* Numbers with units, to and from text. */
#include <burnline/units.h>

#include "core/i18n.h"

#include <math.h>
#include <string.h>

static const char DIGITS[] = "0123456789";

/* "1,500" is one and a half in Berlin and fifteen hundred in Boston. */
static bool could_be_thousands(const char *digits) {
  size_t before = strspn(digits, DIGITS);
  return before >= 1 && before <= 3 && digits[0] != '0' && digits[before] == ',' &&
         strspn(digits + before + 1, DIGITS) == 3 && g_ascii_tolower(digits[before + 4]) != 'e';
}

/* Reads "3/4" at `*cursor` and moves past it; NAN if there is no fraction. */
static double read_fraction(const char **cursor) {
  size_t above = strspn(*cursor, DIGITS);
  if (above == 0 || (*cursor)[above] != '/')
    return NAN;
  const char *divisor = *cursor + above + 1;
  size_t below = strspn(divisor, DIGITS);
  if (below == 0)
    return NAN;
  double fraction = (double)g_ascii_strtoull(*cursor, NULL, 10) / (double)g_ascii_strtoull(divisor, NULL, 10);
  *cursor = divisor + below;
  return fraction;
}

/* Reads a number without its sign and moves past it; NAN if there is none. */
static double read_magnitude(const char **cursor) {
  double fraction = read_fraction(cursor);
  if (!isnan(fraction))
    return fraction;
  g_autofree char *plain = g_strndup(*cursor, strspn(*cursor, "0123456789.,eE+-"));
  if (!g_ascii_isdigit(plain[0]) && plain[0] != '.' && plain[0] != ',')
    return NAN;
  char *end = NULL;
  double number = g_ascii_strtod(g_strdelimit(plain, ",", '.'), &end);
  if (end == plain)
    return NAN;
  bool whole = (size_t)(end - plain) == strspn(plain, DIGITS);
  *cursor += end - plain;
  *cursor += strspn(*cursor, " \t");
  fraction = whole ? read_fraction(cursor) : NAN;
  return isnan(fraction) ? number : number + fraction;
}

static bool fail_unknown_unit(const char *symbol, BlQuantity quantity, BlError *error) {
  if (quantity == BL_QUANTITY_NONE)
    return bl_fail(error, BL_ERROR_INPUT, _("this is a plain number and takes no unit, but has “%.40s”"),
                   symbol);
  g_autoptr(GString) known = g_string_new(NULL);
  for (size_t i = 0; bl_unit_at(quantity, i); i++)
    g_string_append_printf(known, "%s%s", i ? ", " : "", bl_unit_at(quantity, i)->symbol);
  return bl_fail(error, BL_ERROR_INPUT, _("unknown unit “%.40s”; use one of: %s"), symbol, known->str);
}

bool bl_value_parse(const char *text, BlQuantity quantity, const BlUnit *bare, double *si,
                    const BlUnit **unit, BlError *error) {
  g_autoptr(GString) copy = g_string_new(text);
  g_string_replace(copy, "−", "-", 0);
  g_string_replace(copy, "\u00a0", " ", 0);
  const char *cursor = g_strstrip(copy->str);
  double sign = *cursor == '-' ? -1 : 1;
  cursor += *cursor == '-' || *cursor == '+';
  if (could_be_thousands(cursor))
    return bl_fail(error, BL_ERROR_INPUT,
                   _("the comma in “%.40s” could mark decimals or thousands; use a point, or leave it out"),
                   text);
  double number = sign * read_magnitude(&cursor);
  cursor += strspn(cursor, " \t");
  if (isnan(number) || *cursor == '.' || *cursor == ',')
    return bl_fail(error, BL_ERROR_INPUT, _("“%.40s” is not a number"), text);

  const BlUnit *found = *cursor ? bl_unit_find(quantity, cursor) : bare ? bare : bl_unit_at(quantity, 0);
  if (!found)
    return fail_unknown_unit(cursor, quantity, error);
  if (!isfinite(bl_unit_to_si(found, number)))
    return bl_fail(error, BL_ERROR_INPUT, _("“%.40s” is too large"), text);
  *si = bl_unit_to_si(found, number);
  if (unit)
    *unit = found;
  return true;
}

static BlValueText format_number(double number, int digits) {
  BlValueText value;
  char format[8];
  /* %g turns to an exponent as soon as the whole part outgrows the digits. */
  bool whole = fabs(number) >= pow(10, digits) - 0.5 && fabs(number) < 1e15;
  g_snprintf(format, sizeof format, whole ? "%%.0f" : "%%.%dg", digits);
  g_ascii_formatd(value.text, sizeof value.text, format, number + 0.0);
  return value;
}

static BlValueText with_unit(BlValueText value, const char *unit) {
  if (unit[0] && strcmp(unit, "°") != 0)
    g_strlcat(value.text, " ", sizeof value.text);
  g_strlcat(value.text, unit, sizeof value.text);
  return value;
}

BlValueText bl_value_exact(double si, BlQuantity quantity, const BlUnit *unit) {
  const BlUnit *base = bl_unit_at(quantity, 0);
  const BlUnit *tried[] = {unit ? unit : base, base};
  for (size_t i = 0; i < G_N_ELEMENTS(tried); i++)
    for (int digits = 12; digits <= 17; digits++) {
      BlValueText value = format_number(bl_unit_from_si(tried[i], si), digits);
      if (bl_unit_to_si(tried[i], g_ascii_strtod(value.text, NULL)) == si)
        return with_unit(value, tried[i]->symbol);
    }
  return format_number(si, 17);
}

BlValueText bl_value_rounded(double si, const BlUnit *unit, int digits) {
  return with_unit(format_number(bl_unit_from_si(unit, si), digits), unit->label);
}

BlValueText bl_value_metric(double si, BlQuantity quantity) {
  return bl_value_rounded(si, bl_unit_set(BL_UNITS_METRIC).of[quantity], 4);
}
