engine_sources += files(
  'erosive.c',
  'gas.c',
  'heating.c',
  'igniter.c',
  'propellant.c',
  'root.c',
  'thermal-wave.c',
)
