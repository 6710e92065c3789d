engine_sources += files('channel.c', 'estimate.c', 'export.c', 'field.c', 'file.c', 'outputs.c', 'replay.c', 'sector.c',
  'settings.c', 'turns.c')
