engine_sources += files('alerts.c', 'error.c', 'job.c', 'parallel.c', 'table.c', 'units.c', 'value.c')
