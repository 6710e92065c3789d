flow_program = executable('burnline-flow', 'main.c', 'outputs.c', 'settings.c', 'solving.c',
  objects: cli_program.extract_objects('command.c', 'drawing.c', 'motor-options.c', 'output-options.c', 'places.c'),
  include_directories: '../cli',
  c_args: '-DLOCALE_DIR="@0@"'.format('..' / get_option('localedir')),
  dependencies: [flow_dep, report_dep, dependency('dl')],
  install: true,
)
man_pages += {'burnline-flow': [flow_program, 'solve the flow inside a solid rocket motor']}

# The manual runs it as build/burnline-flow.
run_command('ln', '-sfn', 'app/flow/burnline-flow', meson.project_build_root() / 'burnline-flow', check: true)
