test('gui/models', executable('test-models', 'test-models.c', dependencies: [window_dep, support_dep]),
  suite: 'gui', env: test_environment, timeout: 300)

# Debian's own Python has GLib's bindings, whichever comes first on the PATH.
gui_python = find_program('/usr/bin/python3', 'python3')
gui_session = find_program('session')
foreach name : ['main_job', 'editing', 'design_loop', 'pages', 'people']
  test('gui/' + name, gui_session, args: [gui_python.full_path(), files('test_@0@.py'.format(name))],
    depends: [window_program, cli_program], suite: 'gui', env: test_environment, timeout: 900, priority: 1)
endforeach

random_use = executable('test-random-use', 'test-random-use.c', 'monkey.c', dependencies: [window_dep, support_dep],
  link_args: ['-Wl,--wrap=bl_ask_open', '-Wl,--wrap=bl_ask_save'])
test('gui/random-use', gui_session, args: [random_use, '200'], suite: 'gui', env: test_environment, timeout: 900)
test('gui/sanitized-use', find_program('sanitized-use'), suite: 'validation', env: test_environment, timeout: 3600)

benchmark('gui/window', gui_session,
  args: [executable('bench-window', 'bench-window.c', dependencies: [window_dep, support_dep])],
  env: {'BURNLINE_SCREEN': '1280x1200'}, timeout: 300)

if have_flow
  test('gui/flow', gui_session, args: [gui_python.full_path(), files('test_flow.py')],
    depends: [window_program, flow_program], suite: 'gui', env: test_environment, timeout: 900)
endif
