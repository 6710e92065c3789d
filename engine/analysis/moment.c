#include "analysis/moment.h"

#include "ballistics/balance.h"
#include "core/i18n.h"

static bool equilibrate(BlFiring *firing, double web, BlError *error) {
  BlBalance *balance = bl_balance_new(firing, true);
  bool solved = bl_balance_solve(balance, &(BlStorage){.step = 1}, BL_TYPICAL_PRESSURE, error) &&
                bl_firing_account(firing, 0, error);
  bl_balance_free(balance);
  if (solved && !bl_firing_choked(firing))
    return bl_fail(error, BL_ERROR_RUN,
                   _("at a web of %s the nozzle is not choked, which the acoustics need"),
                   bl_value_metric(web, BL_QUANTITY_LENGTH).text);
  return solved;
}

BlFiring *bl_moment_new(const BlMotor *motor, const BlBurnback *burnback, double web, double throat_diameter,
                        BlError *error) {
  if (!(web >= 0 && web < bl_burnback_web(burnback))) {
    bl_fail(error, BL_ERROR_INPUT, _("the web must be from zero to less than %s, where the grain burns out"),
            bl_value_metric(bl_burnback_web(burnback), BL_QUANTITY_LENGTH).text);
    return NULL;
  }
  if (throat_diameter <= 0 || isinf(throat_diameter)) {
    bl_fail(error, BL_ERROR_INPUT, _("the throat's diameter must be above zero"));
    return NULL;
  }
  BlFiring *firing = bl_firing_at_web(motor, burnback, web, error);
  if (firing && !isnan(throat_diameter))
    firing->nozzle.throat = throat_diameter;
  if (firing && !equilibrate(firing, web, error))
    g_clear_pointer(&firing, bl_firing_free);
  return firing;
}
