engine_sources += files(
  'erosive.c',
  'gas.c',
  'propellant.c',
  'root.c',
  'thermal-wave.c',
)
