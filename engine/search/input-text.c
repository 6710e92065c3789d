/* An input's values and tolerances as people write them. */
#include <burnline/inputs.h>

#include "core/i18n.h"

#include <string.h>

static bool is_share(const BlInput *input, const char *text) {
  g_autofree char *copy = g_strstrip(g_strdup(text));
  return g_str_has_suffix(copy, "%") && input->param->quantity != BL_QUANTITY_PER_TEMPERATURE;
}

static bool read_share(const BlInput *input, const char *text, double *share, BlError *error) {
  if (!(fabs(input->value) > 0))
    return bl_fail(error, BL_ERROR_INPUT, _("the motor has no value here to take a percentage of"));
  if (input->param->quantity == BL_QUANTITY_TEMPERATURE)
    return bl_fail(error, BL_ERROR_INPUT, _("give a temperature in degrees, not as a percentage"));
  return bl_value_parse(text, BL_QUANTITY_NONE, NULL, share, NULL, error);
}

bool bl_input_parse(const BlInput *input, const char *text, const BlUnit *bare, double *si, BlError *error) {
  char first = text[strspn(text, " ")];
  bool change = (first == '+' || first == '-') && input->param->min >= 0 && !isnan(input->value) &&
                input->param->quantity != BL_QUANTITY_TEMPERATURE;
  if (change && !is_share(input, text)) {
    bool read = bl_value_parse(text, input->param->quantity, bare, si, NULL, error);
    *si += input->value;
    return read;
  }
  if (!is_share(input, text))
    return bl_value_parse(text, input->param->quantity, bare, si, NULL, error);
  double share = 0;
  if (!read_share(input, text, &share, error))
    return false;
  if (share > 0 && first != '+')
    return bl_fail(error, BL_ERROR_INPUT, _("a percentage is a change, so give “%.40s” its sign"), text);
  *si = input->value * (1 + share);
  return true;
}

bool bl_input_parse_size(const BlInput *input, const char *text, const BlUnit *bare, double *si,
                         BlError *error) {
  const BlUnit *unit = NULL;
  bool share = is_share(input, text);
  if (share ? !read_share(input, text, si, error)
            : !bl_value_parse(text, input->param->quantity, bare, si, &unit, error))
    return false;
  *si = share ? *si * fabs(input->value) : *si - unit->offset;
  return true;
}
