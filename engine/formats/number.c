/* Numbers to and from text, quickly and in any locale. */
#include <burnline/text.h>

#include <glib.h>
#include <math.h>
#include <stdint.h>

enum { MOST_EXACT_DIGITS = 15, MOST_EXACT_POWER = 22 };

typedef struct {
  uint64_t value; /* meaningful up to MOST_EXACT_DIGITS */
  size_t significant;
} Mantissa;

static bool is_digit(const char *at, const char *end) {
  return at < end && *at >= '0' && *at <= '9';
}

static const char *scan_digits(const char *at, const char *end, Mantissa *mantissa) {
  for (; is_digit(at, end); at++) {
    mantissa->value = mantissa->value * 10 + (uint64_t)(*at - '0');
    mantissa->significant += mantissa->significant > 0 || *at != '0';
  }
  return at;
}

static const char *skip_sign(const char *at, const char *end) {
  return at + (at < end && (*at == '-' || *at == '+'));
}

/* Fortran writes D for E. */
static const char *scan_exponent(const char *at, const char *end, int64_t *exponent) {
  if (at == end || ((*at | 0x20) != 'e' && (*at | 0x20) != 'd'))
    return at;
  const char *digit = skip_sign(at + 1, end);
  if (!is_digit(digit, end))
    return at;
  int64_t size = 0;
  for (; is_digit(digit, end); digit++)
    size = MIN(size * 10 + (*digit - '0'), 100000);
  *exponent += at[1] == '-' ? -size : size;
  return digit;
}

/* Clinger: a mantissa and a power of ten that are both exact give a correctly rounded result. */
static double exact_product(uint64_t mantissa, int64_t exponent) {
  static const double powers[MOST_EXACT_POWER + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                      1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                      1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
  return exponent < 0 ? (double)mantissa / powers[-exponent] : (double)mantissa * powers[exponent];
}

static double general_value(const char *start, const char *end) {
  g_autofree char *plain = g_strndup(start, (size_t)(end - start));
  return g_ascii_strtod(g_strdelimit(g_strdelimit(plain, ",", '.'), "dD", 'e'), NULL);
}

const char *bl_number_scan(const char *start, const char *end, const char *marks, double *number) {
  Mantissa mantissa = {0};
  const char *first = skip_sign(start, end), *at = scan_digits(first, end, &mantissa);
  bool whole_part = at > first;
  int64_t exponent = 0;
  if (at < end && *at && (*at == marks[0] || *at == marks[1])) {
    const char *fraction = at + 1;
    at = scan_digits(fraction, end, &mantissa);
    exponent = fraction - at;
  }
  if (!whole_part && exponent == 0)
    return NULL;
  at = scan_exponent(at, end, &exponent);
  bool exact = mantissa.significant <= MOST_EXACT_DIGITS && exponent >= -MOST_EXACT_POWER &&
               exponent <= MOST_EXACT_POWER;
  double size = exact ? exact_product(mantissa.value, exponent) : general_value(first, at);
  *number = *start == '-' ? -size : size;
  return isfinite(size) ? at : NULL;
}

static BlNumberText formatted(double number, int precision, char style) {
  BlNumberText result;
  char format[16];
  g_snprintf(format, sizeof format, "%%.%d%c", precision, style);
  g_ascii_formatd(result.text, sizeof result.text, format, number + 0.0);
  return result;
}

BlNumberText bl_number_text(double number, int digits) {
  BlNumberText result = formatted(number, digits ? digits : MOST_EXACT_DIGITS, 'g');
  for (int more = MOST_EXACT_DIGITS + 1; !digits && more <= 17; more++)
    if (g_ascii_strtod(result.text, NULL) != number)
      result = formatted(number, more, 'g');
  return result;
}

BlNumberText bl_number_fixed(double number, int decimals) {
  return formatted(fabs(number) < 0.5 * pow(10, -decimals) ? 0 : number, decimals, 'f');
}
