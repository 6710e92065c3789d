engine_sources += files('curve.c', 'descent.c', 'input-list.c', 'input-text.c', 'inputs.c', 'statistics.c')
engine_deps += dependency('nlopt')
