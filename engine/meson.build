engine_sources = []
engine_deps = [glib_dep, math_dep, dependency('threads')]

# In layers: a folder uses only those before it.
subdir('core')
subdir('geometry')
subdir('motor')
subdir('shapes')
subdir('assembly')
subdir('burnback')
subdir('combustion')
subdir('ballistics')
subdir('analysis')
subdir('formats')
subdir('design')
subdir('search')
subdir('firing')
subdir('study')
subdir('field')

engine_public_include = include_directories('include')
engine_private_include = include_directories('.')

engine_archive = static_library('burnline-engine', engine_sources,
  include_directories: [engine_public_include, engine_private_include],
  dependencies: engine_deps,
)

engine_exports = custom_target(output: 'burnline.map', depfile: 'burnline.map.d',
  command: [find_program('../build-aux/list-exports'), meson.current_source_dir() / 'include/burnline', '@OUTPUT@',
    '@DEPFILE@'],
)

# Raise the first figure only if a program built against the last release would stop working.
engine_library = shared_library('burnline',
  version: '0.1.0',
  link_whole: engine_archive,
  link_args: host_machine.system() == 'darwin' ? [] : ['-Wl,--version-script,' + engine_exports.full_path()],
  link_depends: engine_exports,
  dependencies: engine_deps,
  install: true,
)
install_subdir('include/burnline', exclude_files: 'flow.h', install_dir: get_option('includedir'))
import('pkgconfig').generate(name: 'burnline', description: 'Burnback and ballistics of solid rocket motors',
  libraries: ['-L${libdir}', '-lburnline', '-lm'], requires: 'glib-2.0')

# Libraries take the headers alone, so that each program chooses one copy of the engine: the shared library,
# or for tests the archive, with its private headers.
engine_api_dep = declare_dependency(include_directories: engine_public_include, dependencies: [glib_dep, math_dep])
engine_dep = declare_dependency(link_with: engine_library, dependencies: engine_api_dep)
engine_private_dep = declare_dependency(
  link_with: engine_archive,
  include_directories: [engine_public_include, engine_private_include],
  dependencies: engine_deps,
)

subdir('flow')
