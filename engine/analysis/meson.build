engine_sources += files(
  'acoustics.c',
  'figures.c',
  'grains.c',
  'limits.c',
  'moment.c',
  'pulse.c',
  'spectrum.c',
  'summary.c',
  'waves.c',
)
