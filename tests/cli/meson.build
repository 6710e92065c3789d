# Debian's own Python has VTK and PyYAML, whichever comes first on the PATH.
system_python = find_program('/usr/bin/python3', 'python3')
foreach name : ['commands', 'design_loop', 'exports', 'hardship', 'manual', 'other_programs', 'references']
  test('cli/' + name, system_python, args: ['-B', files('test_@0@.py'.format(name))], depends: cli_program,
    suite: 'cli', env: test_environment, timeout: 600)
endforeach
