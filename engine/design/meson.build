engine_sources += files('grains.c', 'nozzle.c')
