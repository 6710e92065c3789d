project('burnline', 'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'optimization=3', 'debug=true'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_XOPEN_SOURCE=700',
  '-DGETTEXT_PACKAGE="burnline"',
  '-DBURNLINE_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments(
    # Fused multiply-add would make results depend on the processor.
    '-ffp-contract=off',
    '-fno-math-errno',
    '-fno-semantic-interposition',
    '-fno-trapping-math',
    '-fopenmp-simd',
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wpointer-arith',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wno-missing-field-initializers',
  ),
  language: 'c',
)

glib_dep = dependency('glib-2.0', version: '>= 2.74')
math_dep = cc.find_library('m', required: false)

# An installed program finds the rest from its own folder, so any prefix works, and the tree can be moved.
program_rpath = get_option('prefix') == '/usr' ? '' : '$ORIGIN/..' / get_option('libdir')
man_pages = {}

subdir('engine')
subdir('ui')
if get_option('window')
  subdir('ui/widgets')
endif
subdir('app/cli')
if have_flow
  subdir('app/flow')
endif
if get_option('window')
  subdir('app/window')
endif
subdir('data')
subdir('po')
if get_option('tests')
  subdir('tests')
endif
