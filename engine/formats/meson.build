engine_deps += [dependency('libxml-2.0', include_type: 'system'), dependency('zlib')]

engine_sources += files(
  'burn-read.c',
  'burn-write.c',
  'encoding.c',
  'files.c',
  'mesh-pack.c',
  'number.c',
  'source.c',
  'stl-ascii.c',
  'stl.c',
  'writer.c',
  'xml.c',
)
