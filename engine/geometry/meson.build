engine_sources += files(
  'axis.c',
  'boolean.c',
  'holes.c',
  'mesh.c',
  'soup.c',
  'surface.c',
  'tree-build.c',
  'tree-query.c',
  'weld.c',
)
