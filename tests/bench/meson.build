# Run them with build-aux/bench.
foreach name : ['flux']
  benchmark(name, executable('bench-' + name, name + '.c', dependencies: support_dep),
    env: test_environment, timeout: 900)
endforeach

benchmark('burnback', system_python, args: ['-B', files('burnback.py')], depends: cli_program,
  env: test_environment, timeout: 900)
