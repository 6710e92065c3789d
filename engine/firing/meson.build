engine_sources += files(
  'as-fired.c',
  'comparison.c',
  'fit-intervals.c',
  'fit.c',
  'log-columns.c',
  'log-faults.c',
  'log-series.c',
  'log.c',
  'mass-budget.c',
  'rate-law.c',
  'reconstruction.c',
)
