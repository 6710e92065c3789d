engine_sources += files(
  'check.c',
  'part.c',
  'path.c',
  'spec-case.c',
  'spec-grain.c',
  'spec-igniter.c',
  'spec-motor.c',
  'spec-nozzle.c',
  'spec-propellant.c',
  'spec-solver.c',
  'values.c',
)
