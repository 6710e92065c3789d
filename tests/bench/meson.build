# Run them with build-aux/bench.
foreach name : ['flux']
  benchmark(name, executable('bench-' + name, name + '.c', dependencies: support_dep),
    env: test_environment, timeout: 900)
endforeach

foreach name : ['burnback', 'studies']
  benchmark(name, system_python, args: ['-B', files(name + '.py')], depends: cli_program, env: test_environment,
    timeout: 900)
endforeach
