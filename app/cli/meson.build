cli_module_dir = get_option('libdir') / 'burnline'
cli_module = shared_module('burnline-drawing', 'drawing-module.c',
  name_prefix: '',
  name_suffix: 'so',
  dependencies: [report_dep, engine_dep],
  install: true,
  install_dir: cli_module_dir,
)

cli_program = executable('burnline-cli',
  'acoustics.c',
  'burnback.c',
  'command.c',
  'design.c',
  'drawing.c',
  'export.c',
  'firing-options.c',
  'fit.c',
  'formats.c',
  'import.c',
  'inspect.c',
  'main.c',
  'motor-options.c',
  'output-options.c',
  'parameters.c',
  'places.c',
  'progress.c',
  'propellants.c',
  'pulse.c',
  'reconstruct.c',
  'simulate.c',
  'studies.c',
  'study-output.c',
  c_args: [
    '-DPROGRAM_DIR="@0@"'.format(get_option('prefix') / get_option('bindir')),
    '-DLOCALE_DIR="@0@"'.format('..' / get_option('localedir')),
    '-DMODULE_DIR="@0@"'.format('..' / cli_module_dir),
    '-DMODULE_NAME="burnline-drawing.so"',
  ],
  dependencies: [engine_dep, dependency('dl'), report_dep.partial_dependency(compile_args: true, includes: true)],
  link_depends: cli_module,
  install: true,
  install_rpath: program_rpath,
)
man_pages += {'burnline-cli': [cli_program, 'simulate solid rocket motors from the command line']}

# The manual runs it as build/burnline-cli.
run_command('ln', '-sfn', 'app/cli/burnline-cli', meson.project_build_root() / 'burnline-cli', check: true)
