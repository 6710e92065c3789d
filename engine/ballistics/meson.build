engine_sources += files(
  'balance.c',
  'burning.c',
  'firing.c',
  'grain-state.c',
  'nozzle.c',
  'outputs.c',
  'port.c',
  'results.c',
  'run.c',
  'sample.c',
  'steady.c',
)
