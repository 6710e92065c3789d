#include <burnline/findings.h>

#include <burnline/scatter.h>
#include <burnline/text.h>

#include "core/i18n.h"

typedef struct {
  GStrvBuilder *texts;
  const BlUnitSet *units;
} List;

static List list_new(const BlUnitSet *units) {
  return (List){g_strv_builder_new(), units};
}

static char **list_end(List list) {
  g_autoptr(GStrvBuilder) texts = list.texts;
  return g_strv_builder_end(texts);
}

static void BL_PRINTF(3, 4) add(List list, const char *label, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_strv_builder_add_many(list.texts, label, text, NULL);
}

static void add_heading(List list, const char *heading) {
  g_strv_builder_add_many(list.texts, heading, "", NULL);
}

static BlValueText shown(List list, double si, BlQuantity quantity) {
  return bl_value_rounded(si, list.units->of[quantity], 4);
}

static void add_value(List list, const char *label, double si, BlQuantity quantity) {
  add(list, label, "%s", shown(list, si, quantity).text);
}

static BlNumberText percent(double share) {
  return bl_number_fixed(100 * share, fabs(share) < 0.00995 && fabs(share) >= 0.00005 ? 2 : 1);
}

static void add_share(List list, const char *label, double share) {
  add(list, label, "%s%%", percent(share).text);
}

/* ---- Firings ---- */

static void add_pair(List list, const char *label, double measured, double predicted, BlQuantity quantity) {
  add(list, label, _("%s measured, %s predicted (%s%s%%)"), shown(list, measured, quantity).text,
      shown(list, predicted, quantity).text, predicted > measured ? "+" : "",
      percent(predicted / measured - 1).text);
}

char **bl_comparison_findings(const BlComparison *comparison, const BlUnitSet *units) {
  List list = list_new(units);
  BlAgreement found;
  for (BlSignal signal = 0; signal < BL_SIGNAL_COUNT; signal++) {
    if (!bl_comparison_agreement(comparison, signal, &found))
      continue;
    const BlOutput *output = bl_signal_output(signal);
    g_autofree char *heading = g_strdup_printf(
        _("%s: %s"), bl_part_text(bl_comparison_firing(comparison), "name"), bl_translate(output->label));
    add_heading(list, heading);
    add_pair(list, _("Peak"), found.measured.peak, found.predicted.peak, output->quantity);
    if (signal == BL_SIGNAL_THRUST)
      add_pair(list, _("Total impulse"), found.measured.integral, found.predicted.integral,
               BL_QUANTITY_IMPULSE);
    add_pair(list, _("Burn time"), found.measured.burn_time, found.predicted.burn_time, BL_QUANTITY_TIME);
    add_share(list, _("RMS error"), found.rms_error);
  }
  return list_end(list);
}

char **bl_fit_findings(const BlFit *fit, const BlUnitSet *units) {
  List list = list_new(units);
  /* xgettext: no-c-format */
  add_heading(list, _("Fitted values, with 95% intervals"));
  for (size_t i = 0; i < bl_fit_count(fit); i++) {
    const BlFitted *found = bl_fit_input(fit, i);
    BlQuantity quantity = found->input.param->quantity;
    add(list, found->input.label, _("%s (%s to %s); was %s"), shown(list, found->value, quantity).text,
        shown(list, found->low, quantity).text, shown(list, found->high, quantity).text,
        shown(list, found->input.value, quantity).text);
  }
  add(list, _("RMS error"), _("%s%%; was %s%%"), percent(bl_fit_rms_error(fit)).text,
      percent(bl_fit_first_rms_error(fit)).text);
  return list_end(list);
}

char **bl_reconstruction_findings(const BlReconstruction *reconstruction, const BlUnitSet *units) {
  List list = list_new(units);
  for (size_t i = 0; i < bl_reconstruction_count(reconstruction); i++) {
    const BlReconstructed *found = bl_reconstruction_firing(reconstruction, i);
    add_heading(list, bl_part_text(bl_comparison_firing(found->replay), "name"));
    add_value(list, _("Combustion efficiency"), found->combustion_efficiency, BL_QUANTITY_NONE);
    if (!isnan(found->nozzle_efficiency))
      add_value(list, _("Nozzle efficiency"), found->nozzle_efficiency, BL_QUANTITY_NONE);
    add_value(list, _("Mean hump"), found->scale_factor, BL_QUANTITY_NONE);
    add(list, _("Throat diameter"), _("%s to %s"), shown(list, found->first_throat, BL_QUANTITY_LENGTH).text,
        shown(list, found->last_throat, BL_QUANTITY_LENGTH).text);
    add_share(list, _("RMS error"), found->rms_error);
  }
  BlFoundLaw law = bl_reconstruction_law(reconstruction);
  add_heading(list, _("The law found"));
  add(list, _("Burn rate"), _("%s at %s"), shown(list, law.rate, BL_QUANTITY_BURN_RATE).text,
      shown(list, law.at, BL_QUANTITY_PRESSURE).text);
  add_value(list, law.exponent_found ? _("Exponent") : _("Exponent, unchanged"), law.exponent,
            BL_QUANTITY_NONE);
  add_share(list, _("Scatter about the law"), law.scatter);
  return list_end(list);
}

/* ---- Studies ---- */

const BlFigure *bl_study_usual_figures(void) {
  static const BlFigure figures[] = {BL_FIGURE_PEAK_PRESSURE, BL_FIGURE_PEAK_THRUST, BL_FIGURE_TOTAL_IMPULSE,
                                     BL_FIGURE_BURN_TIME, BL_FIGURE_COUNT};
  return figures;
}

static void add_shares(List list, const BlStudy *study, BlFigure figure) {
  double shares[BL_STUDY_MAX_INPUTS];
  if (!bl_scatter_shares(study, figure, shares))
    return;
  g_autofree char *heading =
      g_strdup_printf(_("Shares of the variance: %s"), bl_translate(bl_figure_output(figure)->label));
  add_heading(list, heading);
  for (size_t left = bl_study_input_count(study); left > 0; left--) {
    size_t most = 0;
    for (size_t i = 0; i < bl_study_input_count(study); i++)
      most = shares[i] > shares[most] ? i : most;
    add_share(list, bl_study_input(study, most)->label, shares[most]);
    shares[most] = -1;
  }
}

static void add_scatter(List list, const BlStudy *study, BlFigure chosen) {
  BlChance chance = bl_scatter_chance(study);
  if (chance.count == 0)
    return;
  g_autofree char *heading = g_strdup_printf(_("Median of %zu runs, with 95%% intervals"), chance.count);
  g_autofree char *label = g_strdup_printf(
      _("Chance of exceeding %s"), shown(list, bl_study_pressure_limit(study), BL_QUANTITY_PRESSURE).text);
  add_heading(list, heading);
  add(list, label, _("%s%% (%s%% to %s%%)"), percent(chance.chance).text, percent(chance.low).text,
      percent(chance.high).text);
  for (const BlFigure *figure = bl_study_usual_figures(); *figure < BL_FIGURE_COUNT; figure++) {
    const BlOutput *output = bl_figure_output(*figure);
    BlStatistics found = bl_scatter_figure(study, *figure);
    add(list, bl_translate(output->label), _("%s (%s to %s)"),
        shown(list, found.median, output->quantity).text, shown(list, found.low, output->quantity).text,
        shown(list, found.high, output->quantity).text);
  }
  add_shares(list, study, chosen);
}

static void add_best(List list, const BlStudy *study, const BlStudyRow *best) {
  BlAim aim = bl_study_goal(study)->aim;
  g_autofree char *heading = g_strdup_printf(_("Best of %zu runs"), bl_study_row_count(study));
  add_heading(list, heading);
  for (size_t i = 0; i < bl_study_input_count(study); i++)
    add_value(list, bl_study_input(study, i)->label, best->values[i],
              bl_study_input(study, i)->param->quantity);
  const BlStudyRow *first = bl_study_row(study, 0);
  if (aim != BL_AIM_IMPULSE && !first->failure)
    add(list, bl_translate(bl_aim_output(aim)->label), _("%s%%; was %s%%"), percent(best->merit).text,
        percent(first->merit).text);
  else if (aim != BL_AIM_IMPULSE)
    add_share(list, bl_translate(bl_aim_output(aim)->label), best->merit);
  for (const BlFigure *figure = bl_study_usual_figures(); *figure < BL_FIGURE_COUNT; figure++)
    add_value(list, bl_translate(bl_figure_output(*figure)->label), best->figures[*figure],
              bl_figure_output(*figure)->quantity);
}

char **bl_study_findings(const BlStudy *study, BlFigure figure, const BlUnitSet *units) {
  List list = list_new(units);
  if (bl_study_kind(study) == BL_STUDY_SCATTER)
    add_scatter(list, study, figure);
  if (bl_study_best(study) != SIZE_MAX)
    add_best(list, study, bl_study_row(study, bl_study_best(study)));
  return list_end(list);
}
