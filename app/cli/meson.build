cli_program = executable('burnline-cli',
  'burnback.c',
  'command.c',
  'export.c',
  'formats.c',
  'import.c',
  'inspect.c',
  'main.c',
  'motor-options.c',
  'output-options.c',
  'parameters.c',
  'progress.c',
  'propellants.c',
  'simulate.c',
  c_args: '-DLOCALE_DIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  dependencies: report_dep,
  install: true,
)

# The manual runs it as build/burnline-cli.
run_command('ln', '-sfn', 'app/cli/burnline-cli', meson.project_build_root() / 'burnline-cli', check: true)
