/* `sweep`, `scatter`, `optimize` and `merge`: from their options to a study. */
#include "motor-options.h"
#include "study-output.h"

#include <burnline/files.h>

enum { USUAL_STEPS = 5 };

static GStrv varied, normals, uniforms;
static gboolean temperatures;
static char *shard_text, *journal_path, *aim_name, *target_path, *save_path;
static char *length_text, *diameter_text, *mass_text, *impulse_text;
static int runs = 1000;
static gint64 seed = 1;

#define SHARD_OPTIONS                                                                                        \
  {"journal", 0, 0, G_OPTION_ARG_FILENAME, &journal_path, N_("Keep each run here, and resume from it"),      \
   N_("FILE")},                                                                                              \
  {                                                                                                          \
    "shard", 0, 0, G_OPTION_ARG_FILENAME, &shard_text, N_("Run only share I of N, into the journal"), "I/N"  \
  }

static const GOptionEntry sweep_options[] = {
    {"vary", 'v', 0, G_OPTION_ARG_FILENAME_ARRAY, &varied,
     N_("FROM:TO[:STEPS], or a list with ; between; once or twice"), N_("INPUT=VALUES")},
    {"temperatures", 0, 0, G_OPTION_ARG_NONE, &temperatures, N_("Cold, nominal and hot")},
    SHARD_OPTIONS,
    {NULL},
};

static const GOptionEntry scatter_options[] = {
    {"normal", 'n', 0, G_OPTION_ARG_FILENAME_ARRAY, &normals,
     N_("Give an input this standard deviation; repeatable"), N_("INPUT=SIZE")},
    {"uniform", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &uniforms, N_("Or spread it evenly, this far either way"),
     N_("INPUT=SIZE")},
    {"runs", 0, 0, G_OPTION_ARG_INT, &runs, N_("Instead of 1000"), "N"},
    {"seed", 0, 0, G_OPTION_ARG_INT64, &seed, N_("Instead of 1"), "N"},
    SHARD_OPTIONS,
    {NULL},
};

static const GOptionEntry optimize_options[] = {
    {"vary", 'v', 0, G_OPTION_ARG_FILENAME_ARRAY, &varied, N_("Search an input's range; repeatable"),
     N_("INPUT=FROM:TO")},
    {"target", 0, 0, G_OPTION_ARG_FILENAME, &target_path, N_("Aim at the thrust in a table, or of a motor"),
     N_("FILE")},
    {"for", 0, 0, G_OPTION_ARG_FILENAME, &aim_name, N_("Or for the most impulse, or the most level thrust"),
     "impulse|neutral"},
    {"max-length", 0, 0, G_OPTION_ARG_FILENAME, &length_text, N_("Of the propellant"), N_("LENGTH")},
    {"max-diameter", 0, 0, G_OPTION_ARG_FILENAME, &diameter_text, N_("Of the propellant"), N_("LENGTH")},
    {"max-mass", 0, 0, G_OPTION_ARG_FILENAME, &mass_text, N_("Of the propellant"), N_("MASS")},
    {"min-impulse", 0, 0, G_OPTION_ARG_FILENAME, &impulse_text, N_("The least total impulse to accept"),
     N_("IMPULSE")},
    {"save", 0, 0, G_OPTION_ARG_FILENAME, &save_path, N_("Save the best motor"), "OUT.burn"},
    {NULL},
};

/* One option's INPUT=TEXT. */
typedef struct {
  BlStudy *study;
  BlInput input;
  const char *text;
} Setting;

typedef bool Planner(CliCall *call, const Setting *setting);

static bool plan_each(CliCall *call, const BlMotor *motor, BlStudy *study, GStrv texts, Planner *plan) {
  for (; texts && *texts; texts++) {
    g_auto(GStrv) halves = g_strsplit(*texts, "=", 2);
    if (g_strv_length(halves) != 2)
      return cli_misuse(call, _("“%s” needs = and its values after it"), *texts);
    Setting setting = {study, .text = halves[1]};
    if (!bl_input_find(motor, g_strstrip(halves[0]), &setting.input, &call->error) || !plan(call, &setting))
      return bl_error_prefix(&call->error, "%s", *texts);
  }
  return true;
}

static bool read_values(CliCall *call, const Setting *setting, GStrv texts, size_t count, double *values) {
  for (size_t i = 0; i < count; i++)
    if (!bl_input_parse(&setting->input, texts[i], NULL, &values[i], &call->error))
      return false;
  return true;
}

static bool plan_steps(CliCall *call, const Setting *setting) {
  bool listed = !strchr(setting->text, ':');
  g_auto(GStrv) texts = g_strsplit(setting->text, listed ? ";" : ":", listed ? -1 : 3);
  size_t count = listed ? g_strv_length(texts) : 2;
  guint64 steps = USUAL_STEPS;
  g_autofree double *values = g_new(double, count);
  if (!listed && texts[2] && !g_ascii_string_to_unsigned(texts[2], 10, 0, G_MAXUINT, &steps, NULL))
    return cli_misuse(call, _("“%s” is no count of steps"), texts[2]);
  const char *path = setting->input.path.text;
  return read_values(call, setting, texts, count, values) &&
         (listed ? bl_study_sweep(setting->study, path, values, count, &call->error)
                 : bl_study_sweep_between(setting->study, path, values[0], values[1], steps, &call->error));
}

static bool plan_spread(CliCall *call, const Setting *setting, BlSpread spread) {
  double size = 0;
  return bl_input_parse_size(&setting->input, setting->text, NULL, &size, &call->error) &&
         bl_study_scatter(setting->study, setting->input.path.text, spread, size, &call->error);
}

static bool plan_normal(CliCall *call, const Setting *setting) {
  return plan_spread(call, setting, BL_SPREAD_NORMAL);
}

static bool plan_uniform(CliCall *call, const Setting *setting) {
  return plan_spread(call, setting, BL_SPREAD_UNIFORM);
}

static bool plan_range(CliCall *call, const Setting *setting) {
  g_auto(GStrv) texts = g_strsplit(setting->text, ":", -1);
  double ends[2] = {0};
  if (g_strv_length(texts) != 2)
    return cli_misuse(call, _("give the range as FROM:TO"));
  return read_values(call, setting, texts, 2, ends) &&
         bl_study_search(setting->study, setting->input.path.text, ends[0], ends[1], &call->error);
}

static bool plan_goal(CliCall *call, BlStudy *study) {
  BlGoal goal = {target_path                           ? BL_AIM_CURVE
                 : g_strcmp0(aim_name, "neutral") == 0 ? BL_AIM_NEUTRAL
                                                       : BL_AIM_IMPULSE};
  g_autofree double *curve =
      target_path ? bl_thrust_curve_read(target_path, &goal.curve_rows, call->notes, call->job, &call->error)
                  : NULL;
  goal.curve = curve;
  return (curve || !target_path) &&
         cli_option_value(call, "--max-length", length_text, BL_QUANTITY_LENGTH, &goal.most_length) &&
         cli_option_value(call, "--max-diameter", diameter_text, BL_QUANTITY_LENGTH, &goal.most_diameter) &&
         cli_option_value(call, "--max-mass", mass_text, BL_QUANTITY_MASS, &goal.most_mass) &&
         cli_option_value(call, "--min-impulse", impulse_text, BL_QUANTITY_IMPULSE, &goal.least_impulse) &&
         (bl_study_set_goal(study, &goal, &call->error) || bl_error_prefix(&call->error, "--target"));
}

static bool plan(CliCall *call, const BlMotor *motor, BlStudy *study) {
  if (bl_study_kind(study) == BL_STUDY_SWEEP)
    return plan_each(call, motor, study, varied, plan_steps) &&
           (!temperatures || bl_study_sweep_temperature(study, &call->error));
  if (bl_study_kind(study) == BL_STUDY_SCATTER)
    return plan_each(call, motor, study, normals, plan_normal) &&
           plan_each(call, motor, study, uniforms, plan_uniform) &&
           bl_study_set_runs(study, (size_t)MAX(runs, 0), (uint64_t)seed, &call->error);
  return plan_each(call, motor, study, varied, plan_range) && plan_goal(call, study);
}

static bool read_shard(CliCall *call, BlStudyOptions *options) {
  g_auto(GStrv) halves = g_strsplit(shard_text, "/", 2);
  guint64 shard = 0, shards = 0;
  if (g_strv_length(halves) != 2 ||
      !g_ascii_string_to_unsigned(halves[1], 10, 1, BL_STUDY_MAX_ROWS, &shards, NULL) ||
      !g_ascii_string_to_unsigned(halves[0], 10, 1, shards, &shard, NULL))
    return cli_misuse(call, _("--shard takes I/N, with I from 1 to N"));
  if (!journal_path)
    return cli_misuse(call, _("%s needs %s"), "--shard", "--journal");
  options->shard = shard;
  options->shards = shards;
  return !cli_study_has_outputs() ||
         cli_misuse(call, _("a shard writes only its journal; ask “merge” for the results"));
}

static bool save_best(CliCall *call, const BlStudy *study, BlMotor *motor) {
  if (bl_study_row(study, bl_study_best(study))->excess > 0) {
    bl_study_judge(study, call->notes);
    return bl_fail(&call->error, BL_ERROR_RUN, _("a design that exceeds the limits is not saved"));
  }
  return bl_study_apply(study, bl_study_best(study), motor, &call->error) &&
         bl_motor_save(motor, save_path, &call->error);
}

static bool run(CliCall *call, BlStudyKind kind) {
  BlStudyOptions options = {.journal = journal_path};
  if (!varied && !normals && !uniforms && !temperatures)
    return cli_misuse(call, _("the study has no input to vary"));
  if (!cli_check_study_outputs(call) || (shard_text && !read_shard(call, &options)))
    return false;
  BlMotor *motor = cli_open_motor(call);
  BlStudy *study = motor ? bl_study_new(motor, kind) : NULL;
  bool done = study && plan(call, motor, study) && bl_study_run(study, &options, call->job, &call->error) &&
              (!save_path || save_best(call, study, motor)) && (shard_text || cli_write_study(call, study));
  bl_study_free(study);
  bl_part_free(motor);
  return done;
}

static bool run_sweep(CliCall *call) {
  return run(call, BL_STUDY_SWEEP);
}

static bool run_scatter(CliCall *call) {
  return run(call, BL_STUDY_SCATTER);
}

static bool run_optimize(CliCall *call) {
  if (!target_path && !aim_name)
    return cli_misuse(call, _("%s needs %s"), "optimize", "--target | --for");
  if (target_path && aim_name)
    return cli_misuse(call, _("give only one of %s"), "--target, --for");
  if (aim_name && !g_strv_contains((const char *[]){"impulse", "neutral", NULL}, aim_name))
    return cli_misuse(call, _("%s takes one of: %s"), "--for", "impulse, neutral");
  if (g_strcmp0(save_path, "-") == 0)
    return cli_misuse(call, _("only one output can go to standard output"));
  return (!save_path || cli_check_motor_output(call, save_path, false)) && run(call, BL_STUDY_OPTIMIZE);
}

static bool run_merge(CliCall *call) {
  BlStudy *study = cli_check_study_outputs(call)
                       ? bl_study_merge((const char *const *)call->operands, &call->error)
                       : NULL;
  bool done = study && cli_write_study(call, study);
  bl_study_free(study);
  return done;
}

enum { OUTPUT = CLI_UNIT_OPTIONS | CLI_TABLE_OPTIONS | CLI_STUDY_OPTIONS };

const CliCommand cli_sweep = {
    "sweep", N_("MOTOR"), 1, 1, N_("Run a motor over the values of one or two inputs"),
    /* xgettext: no-c-format */
    N_("An INPUT is as for “fit”; grain[*] in a path is every grain. A value may be a change, as in -10%.\n\n"
       "Example:\n"
       "  burnline-cli sweep motor.burn --vary throat=8mm:12mm:5 --plot family.png"),
    sweep_options, CLI_MOTOR_OPTIONS | OUTPUT, run_sweep};

const CliCommand cli_scatter = {
    "scatter", N_("MOTOR"), 1, 1, N_("Run a motor many times over its tolerances"),
    /* xgettext: no-c-format */
    N_("Example:\n"
       "  burnline-cli scatter motor.burn --normal rate=3% --uniform throat=0.05mm --plot bands.png"),
    scatter_options, CLI_MOTOR_OPTIONS | OUTPUT, run_scatter};

const CliCommand cli_optimize = {
    "optimize",
    N_("MOTOR"),
    1,
    1,
    N_("Search for the inputs that best meet an aim"),
    N_("Pressure and mass flux are held within the motor's limits, as in --set limits.pressure=7MPa.\n\n"
       "Example:\n"
       "  burnline-cli optimize motor.burn --vary grain.length=80mm:200mm --for neutral --save best.burn"),
    optimize_options,
    CLI_MOTOR_OPTIONS | OUTPUT,
    run_optimize};

const CliCommand cli_merge = {"merge",
                              N_("JOURNAL…"),
                              1,
                              G_MAXUINT,
                              N_("Join the shards of a sweep or a scatter"),
                              NULL,
                              (const GOptionEntry[]){{NULL}},
                              OUTPUT,
                              run_merge};
