report_library = static_library('burnline-report',
  'animation.c',
  'encoder.c',
  'figures.c',
  'formats.c',
  'pages.c',
  'report-drawings.c',
  'report-inputs.c',
  'report.c',
  'studio.c',
  dependencies: scene_dep,
)
report_dep = declare_dependency(link_with: report_library, dependencies: scene_dep)
