engine_sources += files('mesh.c')
