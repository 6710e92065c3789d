# Each folder lists its programs; test-NAME.c becomes the test NAME of the folder's suite.
test_environment = environment({
  'BURNLINE_SOURCE_DIR': meson.project_source_root(),
  'BURNLINE_BUILD_DIR': meson.project_build_root(),
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
})

subdir('support')
subdir('engine')
subdir('ui')
subdir('cli')
if have_flow
  subdir('flow')
endif
subdir('fuzz')
subdir('project')
subdir('package')
if get_option('window')
  subdir('gui')
endif
subdir('validation')
subdir('bench')
