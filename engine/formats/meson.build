engine_deps += [dependency('libxml-2.0', include_type: 'system'), dependency('yaml-0.1'), dependency('zlib')]

engine_sources += files(
  'burn-read.c',
  'burn-write.c',
  'cells.c',
  'csv.c',
  'encoding.c',
  'files.c',
  'json.c',
  'mesh-pack.c',
  'number.c',
  'sheet-layout.c',
  'sheet-units.c',
  'sheet.c',
  'source.c',
  'stl-ascii.c',
  'stl.c',
  'writer.c',
  'xml.c',
)
