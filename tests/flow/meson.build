# Open MPI keeps memory to the end, so these stay out of the suite that runs under the sanitizers.
foreach name : ['inviscid', 'viscous', 'unsteady']
  program = executable('test-flow-' + name, 'test-@0@.c'.format(name), 'cases.c', dependencies: [flow_dep, support_dep])
  test('flow/' + name, program, suite: 'flow', env: test_environment, protocol: 'tap', timeout: 300)
  test('flow/@0@-fine'.format(name), program, args: ['-m', 'thorough'], suite: 'validation', env: test_environment,
    protocol: 'tap', timeout: 1800)
endforeach
