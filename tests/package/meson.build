test('package/install', system_python, args: ['-B', files('test_install.py')], suite: 'package',
  env: test_environment, timeout: 300)
test('package/thread-sanitizer', find_program('thread-sanitizer'), suite: 'validation', timeout: 900)
