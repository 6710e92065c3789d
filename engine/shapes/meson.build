engine_sources += files('drag.c', 'edit.c', 'fins.c', 'handles.c', 'nesting.c', 'outline.c', 'path.c', 'polygon.c',
  'port.c', 'revolved.c', 'shape.c', 'slots.c', 'stars.c', 'sweep.c')
