application_id = 'org.burnline.Burnline'

window_sources = files(
  'bl-application.c',
  'bl-welcome.c',
  'bl-window.c',
  'commands/commands.c',
  'commands/grains.c',
  'commands/meshes.c',
  'commands/opening.c',
  'commands/saving.c',
  'commands/shelves.c',
  'dialogs/bl-export-dialog.c',
  'dialogs/bl-import-dialog.c',
  'dialogs/bl-library-dialog.c',
  'dialogs/bl-log-dialog.c',
  'dialogs/bl-table-dialog.c',
  'dialogs/bl-tool-dialog.c',
  'dialogs/export-options.c',
  'dialogs/import-trial.c',
  'dialogs/log-trial.c',
  'dialogs/preferences.c',
  'dialogs/tools.c',
  'forms/bl-field-row.c',
  'forms/bl-part-form.c',
  'forms/bl-sidebar.c',
  'forms/bl-varied-list.c',
  'forms/extras.c',
  'forms/field-entry.c',
  'forms/field.c',
  'forms/parts.c',
  'forms/rate-plot.c',
  'forms/sections.c',
  'forms/shape-chooser.c',
  'forms/shape-picture.c',
  'model/bl-autosave.c',
  'model/bl-document.c',
  'model/bl-flow-study.c',
  'model/bl-resonance.c',
  'model/bl-simulation.c',
  'model/bl-survey.c',
  'model/bl-worker.c',
  'model/bl-workspace.c',
  'model/lesson.c',
  'model/flow-process.c',
  'model/outcome.c',
  'model/settings.c',
  'model/template.c',
  'pages/bl-acoustics-page.c',
  'pages/bl-drawing-page.c',
  'pages/bl-firings-page.c',
  'pages/bl-flow-page.c',
  'pages/bl-flow-view.c',
  'pages/bl-port-page.c',
  'pages/bl-results-pane.c',
  'pages/bl-scene-page.c',
  'pages/bl-section-source.c',
  'pages/bl-studies-page.c',
  'pages/bl-study-form.c',
  'pages/bl-target-editor.c',
  'pages/flow-figures.c',
  'pages/flow-saving.c',
  'pages/mode-list.c',
  'pages/page-switcher.c',
  'pages/pages.c',
  'pages/plot-saving.c',
  'pages/run-table.c',
  'pages/sketch.c',
)

window_args = [
  '-DBURNLINE_APP_ID="@0@"'.format(application_id),
  '-DBURNLINE_DATA_DIR="@0@"'.format(get_option('prefix') / get_option('datadir')),
  '-DBURNLINE_SOURCE_DIR="@0@"'.format(meson.project_source_root()),
  '-DBURNLINE_BUILD_DIR="@0@"'.format(meson.project_build_root()),
]

window_schema = files(application_id + '.gschema.xml')
window_schemas = gnome.compile_schemas(build_by_default: true, depend_files: window_schema)

window_library = static_library('burnline-window', window_sources,
  gnome.compile_resources('window-resources', 'burnline.gresource.xml', c_name: 'bl_window'),
  c_args: window_args,
  dependencies: widgets_deps,
)

# Linked whole, or the resources would be left out. Tests and benchmarks use it too.
window_dep = declare_dependency(
  link_whole: window_library,
  include_directories: include_directories('.'),
  sources: window_schemas,
  dependencies: [widgets_dep, report_dep],
)

window_program = executable('burnline', 'main.c', dependencies: [window_dep, engine_dep],
  install: true,
  install_rpath: program_rpath,
)
man_pages += {'burnline': [window_program, 'design a solid rocket motor, and watch it burn']}

install_data(window_schema, install_dir: get_option('datadir') / 'glib-2.0/schemas')
install_data('icons' / application_id + '.svg',
  install_dir: get_option('datadir') / 'icons/hicolor/scalable/apps',
)
gnome.post_install(glib_compile_schemas: true)
