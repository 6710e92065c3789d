/* Many runs of one motor with some inputs changed: a sweep, a Monte Carlo scatter, or a search for a better
 * design. Plan it, run it, and read its rows. Names of inputs are those of inputs.h; values are SI. */
#pragma once

#include <burnline/inputs.h>
#include <burnline/summary.h>

#define BL_STUDY_MAX_INPUTS 16
#define BL_STUDY_MAX_ROWS 100000

typedef struct BlStudy BlStudy;

typedef enum { BL_STUDY_SWEEP, BL_STUDY_SCATTER, BL_STUDY_OPTIMIZE } BlStudyKind;

/* Copies the motor. */
BlStudy *bl_study_new(const BlMotor *motor, BlStudyKind kind);
/* Cheap, since rows are shared. */
BlStudy *bl_study_copy(const BlStudy *study);
void bl_study_free(BlStudy *study);

/* ---- Planning. Each call is for one kind of study, before it is run. ---- */

/* A sweep takes one or two inputs, and runs every pair of their values. It sorts them and drops repeats. */
bool bl_study_sweep(BlStudy *study, const char *name, const double *values, size_t count, BlError *error);
/* The same with evenly spaced values. */
bool bl_study_sweep_between(BlStudy *study, const char *name, double from, double to, size_t count,
                            BlError *error);
/* Cold, nominal and hot: the grain at -20 °C, at its own temperature and at 50 °C. */
bool bl_study_sweep_temperature(BlStudy *study, BlError *error);

typedef enum {
  BL_SPREAD_NORMAL,  /* the size is a standard deviation */
  BL_SPREAD_UNIFORM, /* the size is the most either way */
} BlSpread;

bool bl_study_scatter(BlStudy *study, const char *name, BlSpread spread, double size, BlError *error);
/* By default 1,000 runs, and seed 1. */
bool bl_study_set_runs(BlStudy *study, size_t runs, uint64_t seed, BlError *error);

typedef enum {
  BL_AIM_CURVE,   /* the merit is the RMS miss of a thrust curve, over that curve's peak */
  BL_AIM_IMPULSE, /* the merit is the total impulse */
  BL_AIM_NEUTRAL, /* the merit is the RMS of thrust about its mean, over that mean */
} BlAim;

/* Pressure and mass flux are held within the motor's own `limits`. Zero or NAN sets no limit here. */
typedef struct {
  BlAim aim;
  const double *curve; /* pairs of time and thrust; copied */
  size_t curve_rows;
  double most_length, most_diameter, most_mass; /* of the propellant */
  double least_impulse;
  BL_RESERVED;
} BlGoal;

bool bl_study_search(BlStudy *study, const char *name, double low, double high, BlError *error);
/* By default, the most impulse. */
bool bl_study_set_goal(BlStudy *study, const BlGoal *goal, BlError *error);
/* The thrust curve in a table or a motor file, as a goal takes it. Free the pairs with g_free(). */
double *bl_thrust_curve_read(const char *path, size_t *rows, BlAlerts *notes, BlJob *job, BlError *error);

/* ---- Running ---- */

/* Start from zero. */
typedef struct {
  BlCache *cache;
  /* Hears of each new row, on any thread but never on two at once. */
  void (*watch)(void *data, const BlStudy *so_far);
  void *data;
  /* For a sweep or a scatter: run only every `shards`th row, from row `shard` - 1. */
  size_t shard, shards;
  /* A file that keeps each row as it ends. Rows that it already holds are not run again. */
  const char *journal;
  BL_RESERVED;
} BlStudyOptions;

/* A design that fails is a row with its reason. After a cancellation, the finished rows stay. */
bool bl_study_run(BlStudy *study, const BlStudyOptions *options, BlJob *job, BlError *error);

/* The whole study, from its shards' journals; `paths` ends with NULL. It has no motor. */
BlStudy *bl_study_merge(const char *const *paths, BlError *error);

/* ---- Reading. Everything is borrowed. ---- */

BlStudyKind bl_study_kind(const BlStudy *study);
size_t bl_study_input_count(const BlStudy *study);
const BlInput *bl_study_input(const BlStudy *study, size_t input);
/* How many values a sweep gives an input. The first input changes fastest from row to row. */
size_t bl_study_steps(const BlStudy *study, size_t input);
double bl_study_step(const BlStudy *study, size_t input, size_t step);
double bl_study_pressure_limit(const BlStudy *study);
const BlGoal *bl_study_goal(const BlStudy *study);
const BlOutput *bl_aim_output(BlAim aim);

typedef struct {
  const double *values;  /* one an input */
  const char *failure;   /* why it could not be run; or NULL, and then the rest holds */
  const char *warnings;  /* the codes of its warnings, separated by spaces */
  const double *figures; /* by BlFigure; NAN where the motor lacks one */
  size_t sample_count;   /* of curves that are true to 0.1% of their peaks */
  const double *times, *pressures, *thrusts;
  double merit;  /* in a search */
  double excess; /* likewise: by what fraction it passes the limit that it passes most; else 0 */
} BlStudyRow;

size_t bl_study_row_count(const BlStudy *study);
/* NULL for a row that has not been run. */
const BlStudyRow *bl_study_row(const BlStudy *study, size_t row);
/* Of a search: the best row within the limits, or else the one nearest to them; SIZE_MAX if none ran. */
size_t bl_study_best(const BlStudy *study);
/* Gives `motor` the values of a row. */
bool bl_study_apply(const BlStudy *study, size_t row, BlMotor *motor, BlError *error);
/* Adds what the user should know of the rows so far. */
void bl_study_judge(const BlStudy *study, BlAlerts *alerts);
