foreach folder : ['core', 'geometry', 'motor', 'shapes', 'assembly', 'burnback', 'combustion', 'ballistics',
                  'analysis', 'formats', 'design', 'firing', 'study']
  subdir(folder)
  foreach name : engine_tests
    program = executable('test-@0@-@1@'.format(folder, name), folder / 'test-@0@.c'.format(name),
      dependencies: support_dep)
    test(folder / name, program, suite: 'engine', env: test_environment, protocol: 'tap', timeout: 300)
    if name == 'search'
      test('study/hidden-star', program, args: ['-m', 'thorough', '-p', '/search/hidden-star'], suite: 'validation',
        env: test_environment, protocol: 'tap', timeout: 900)
    endif
  endforeach
endforeach
