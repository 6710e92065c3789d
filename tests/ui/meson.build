foreach name : ['flow', 'plot', 'scene']
  program = executable('test-ui-' + name, 'test-@0@.c'.format(name), dependencies: [support_dep, scene_dep])
  test('ui/' + name, program, suite: 'ui', env: test_environment, protocol: 'tap', timeout: 300)
endforeach

benchmark('scene', executable('bench-scene', 'bench-scene.c', dependencies: [support_dep, scene_dep]),
  env: test_environment, timeout: 300)
