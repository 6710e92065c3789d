data_dir = get_option('datadir')
manual_dir = data_dir / 'doc/burnline'

install_subdir('examples', install_dir: data_dir / 'burnline')
install_data('schema/burn.xsd', install_dir: data_dir / 'burnline/schema')
install_data('completion/burnline-cli', install_dir: data_dir / 'bash-completion/completions')

install_data('../README.md', '../COPYING', install_dir: manual_dir)
install_subdir('../docs', install_dir: manual_dir)
install_subdir('library', install_dir: manual_dir / 'data')
executable('throat', 'library/throat.c', dependencies: engine_dep)

foreach name, page : man_pages
  custom_target(output: name + '.1',
    command: [find_program('../build-aux/write-man'), page[0], meson.project_version(), page[1]],
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man1',
  )
endforeach

if get_option('window')
  foreach file : [['desktop', 'desktop', 'applications'], ['metainfo.xml', 'xml', 'metainfo']]
    import('i18n').merge_file(
      input: 'desktop/@0@.@1@.in'.format(application_id, file[0]),
      output: '@0@.@1@'.format(application_id, file[0]),
      type: file[1],
      po_dir: '../po',
      install: true,
      install_dir: data_dir / file[2],
    )
  endforeach
  install_data('desktop' / application_id + '.mime.xml', rename: application_id + '.xml',
    install_dir: data_dir / 'mime/packages')
  gnome.post_install(
    gtk_update_icon_cache: find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache', required: false).found(),
    update_desktop_database: find_program('update-desktop-database', required: false).found(),
    update_mime_database: find_program('update-mime-database', required: false).found(),
  )
endif
