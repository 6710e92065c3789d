support_library = static_library('test-support', 'support.c', 'solids.c',
  include_directories: include_directories('..'),
  dependencies: engine_private_dep,
)
support_dep = declare_dependency(
  link_with: support_library,
  include_directories: include_directories('..'),
  dependencies: engine_private_dep,
)
