engine_sources += files(
  'figures.c',
  'limits.c',
  'summary.c',
)
