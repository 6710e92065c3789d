plot_sources = files('acoustic-charts.c', 'charts.c', 'contour.c', 'draw.c', 'firing-charts.c',
  'flow-body.c', 'flow-charts.c', 'flow-contour.c', 'flow-key.c', 'flow-picture.c', 'flow-slices.c',
  'flow-solid.c', 'hardware.c', 'image.c', 'layout.c', 'legend.c', 'outline.c', 'palette.c', 'planes.c', 'plot.c',
  'polygon.c', 'readout.c', 'scale.c', 'section.c', 'study-charts.c', 'table.c', 'text.c', 'traces.c')
plot_deps = [engine_api_dep, dependency('cairo'), dependency('cairo-pdf'), dependency('cairo-svg'),
  dependency('pangocairo')]

plot_dep = declare_dependency(
  link_with: static_library('burnline-plot', plot_sources, include_directories: ui_include,
    dependencies: plot_deps),
  include_directories: ui_include,
  dependencies: plot_deps,
)
