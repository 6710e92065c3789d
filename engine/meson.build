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

engine_public_include = include_directories('include')
engine_private_include = include_directories('.')

engine_library = static_library('burnline', engine_sources,
  include_directories: [engine_public_include, engine_private_include],
  dependencies: engine_deps,
)

engine_dep = declare_dependency(
  link_with: engine_library,
  include_directories: engine_public_include,
  dependencies: engine_deps,
)

# Tests may reach the engine's private headers.
engine_private_dep = declare_dependency(dependencies: engine_dep, include_directories: engine_private_include)
