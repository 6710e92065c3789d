engine_sources += files('shape.c')
