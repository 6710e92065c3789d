# The only part that needs MPI. Without it, or with -Dflow=disabled, everything else still builds.
mpi_dep = dependency('mpi', language: 'c', required: get_option('flow'))
flow_deps = [engine_private_dep, mpi_dep, cc.find_library('p4est', required: get_option('flow')),
  cc.find_library('sc', required: get_option('flow'))]
have_flow = true
foreach dep : flow_deps
  have_flow = have_flow and dep.found()
endforeach
if not have_flow
  subdir_done()
endif

flow_library = static_library('burnline-flow',
  'adapt.c',
  'alerts.c',
  'boundary.c',
  'checkpoint.c',
  'cross-flow.c',
  'cut.c',
  'describe.c',
  'figures.c',
  'flames.c',
  'forest.c',
  'krylov.c',
  'local-rates.c',
  'march.c',
  'pulse.c',
  'matrix.c',
  'mesh.c',
  'motor.c',
  'newton.c',
  'particles.c',
  'paths.c',
  'ranks.c',
  'residual.c',
  'round-grain.c',
  'run.c',
  'slabs.c',
  'snapshot.c',
  'solver.c',
  'stencil.c',
  'streamlines.c',
  'transport.c',
  'turbulence.c',
  'turning.c',
  link_whole: static_library('burnline-octree', 'forest.c', c_args: '-DFLOW_OCTREE', dependencies: flow_deps),
  dependencies: flow_deps,
)

flow_dep = declare_dependency(link_with: flow_library, dependencies: engine_private_dep)
