# Open MPI keeps memory to the end, so these stay out of the suite that runs under the sanitizers.
foreach name : ['inviscid', 'viscous', 'unsteady', 'solid']
  program = executable('test-flow-' + name, 'test-@0@.c'.format(name), 'cases.c', dependencies: [flow_dep, support_dep])
  test('flow/' + name, program, suite: 'flow', env: test_environment, protocol: 'tap', timeout: 300)
  test('flow/@0@-fine'.format(name), program, args: ['-m', 'thorough'], suite: 'validation', env: test_environment,
    protocol: 'tap', timeout: 1800)
endforeach

foreach name, suite : {'cross-flow': 'flow', 'local-burn': 'validation'}
  program = executable('test-flow-' + name, 'test-@0@.c'.format(name), 'cases.c', dependencies: [flow_dep, support_dep])
  test('flow/' + name, program, suite: suite, env: test_environment, protocol: 'tap', timeout: 600)
endforeach

foreach name, suite : {'program': 'flow', 'motors': 'validation'}
  test('flow/' + name, system_python, args: ['-B', files('test_@0@.py'.format(name))],
    depends: [flow_program, cli_program], suite: suite, env: test_environment, timeout: 3600)
endforeach

flow_traffic = shared_module('flow-traffic', 'traffic.c', dependencies: mpi_dep)
benchmark('flow', system_python, args: ['-B', files('bench.py'), flow_traffic], depends: flow_program,
  env: test_environment, timeout: 3600)
