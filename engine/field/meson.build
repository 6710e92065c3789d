engine_sources += files('export.c', 'field.c', 'file.c', 'outputs.c', 'settings.c')
