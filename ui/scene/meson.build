# Each shader becomes a string constant, SHADER_NAME.
shader_sources = configuration_data()
foreach file : ['common.glsl', 'surface.vert', 'cap.frag', 'facets.frag', 'flow.frag', 'hardware.frag',
                'plume.frag', 'propellant.frag', 'shadow.frag']
  shader_sources.set_quoted('SHADER_' + file.split('.')[0].to_upper(),
    import('fs').read('shaders' / file).replace('\n', '\\n'))
endforeach

scene_sources = files('flow-mesh.c', 'legend.c', 'offscreen.c', 'program.c', 'renderer.c', 'scene.c', 'solids.c',
  'stage.c', 'tint.c')
scene_sources += configure_file(output: 'shader-sources.h', configuration: shader_sources)
scene_deps = [plot_dep, dependency('epoxy')]

scene_dep = declare_dependency(
  link_with: static_library('burnline-scene', scene_sources, dependencies: scene_deps),
  dependencies: scene_deps,
)
