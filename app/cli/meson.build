cli_module_dir = get_option('libdir') / 'burnline'
cli_module = shared_module('burnline-drawing', 'drawing-module.c',
  name_prefix: '',
  name_suffix: 'so',
  dependencies: report_dep,
  install: true,
  install_dir: cli_module_dir,
)

# The program exports the engine, so that the module uses the same parameter table and units.
cli_program = executable('burnline-cli',
  'acoustics.c',
  'burnback.c',
  'command.c',
  'design.c',
  'drawing.c',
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
  'pulse.c',
  'simulate.c',
  c_args: [
    '-DLOCALE_DIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
    '-DMODULE_DIR="@0@"'.format(get_option('prefix') / cli_module_dir),
    '-DMODULE_NAME="burnline-drawing.so"',
  ],
  dependencies: [engine_dep, dependency('dl'), report_dep.partial_dependency(compile_args: true, includes: true)],
  link_whole: engine_library,
  export_dynamic: true,
  link_depends: cli_module,
  install: true,
)

# The manual runs it as build/burnline-cli.
run_command('ln', '-sfn', 'app/cli/burnline-cli', meson.project_build_root() / 'burnline-cli', check: true)
