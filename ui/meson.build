ui_include = include_directories('.')
plot_deps = [engine_dep, dependency('cairo'), dependency('cairo-pdf'), dependency('cairo-svg'),
             dependency('pangocairo')]
plot_dep = declare_dependency(include_directories: ui_include, dependencies: plot_deps)
scene_dep = declare_dependency(dependencies: [plot_dep, dependency('epoxy')])
subdir('report')
