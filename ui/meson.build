ui_include = include_directories('.')

subdir('plot')
scene_dep = declare_dependency(dependencies: [plot_dep, dependency('epoxy')])
subdir('report')
