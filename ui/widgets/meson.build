gnome = import('gnome')

widgets_sources = files(
  'bl-accessibility.c',
  'bl-alert-list.c',
  'bl-canvas.c',
  'bl-file-dialogs.c',
  'bl-findings.c',
  'bl-output-chooser.c',
  'bl-plot-view.c',
  'bl-scene-painter.c',
  'bl-scene-view.c',
  'bl-summary-view.c',
  'bl-timeline-bar.c',
  'bl-timeline.c',
  'bl-widgets.c',
  'dimensions.c',
)

widgets_deps = [scene_dep, dependency('gtk4', version: '>= 4.8'), dependency('libadwaita-1', version: '>= 1.2')]

widgets_library = static_library('burnline-widgets', widgets_sources,
  gnome.compile_resources('widgets-resources', 'widgets.gresource.xml', c_name: 'bl_widgets'),
  dependencies: widgets_deps,
)

# Linked whole, or the resources would be left out.
widgets_dep = declare_dependency(link_whole: widgets_library, dependencies: widgets_deps)
