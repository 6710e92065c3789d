# Too slow for CI. Run them with: meson test -C build --suite validation
test('firings', executable('test-firings', 'test-firings.c', 'measured.c', dependencies: support_dep),
  suite: 'validation', env: test_environment, protocol: 'tap', timeout: 900)

run_target('plot-firings',
  command: [executable('draw-firings', 'plot-firings.c', 'measured.c', dependencies: [support_dep, plot_dep]),
    meson.project_source_root() / 'docs/images'],
  env: test_environment)
