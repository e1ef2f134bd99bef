subdir('completion')
subdir('machines')
subdir('man')
subdir('materials')
subdir('samples')
subdir('systemd')

if not build_window
  subdir_done()
endif

window_resources += gnome.compile_resources('window-resources', 'window.gresource.xml',
                                            c_name: 'sg_window')

schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
install_data(app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0' / 'schemas')

desktop_file = i18n.merge_file(
  input: app_id + '.desktop.in',
  output: app_id + '.desktop',
  type: 'desktop',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'applications',
)

metainfo = i18n.merge_file(
  input: app_id + '.metainfo.xml.in',
  output: app_id + '.metainfo.xml',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'metainfo',
)

install_data(app_id + '.mime.xml', rename: app_id + '.xml',
             install_dir: datadir / 'mime' / 'packages')
install_data('icons/scalable/apps' / app_id + '.svg',
             install_dir: datadir / 'icons' / 'hicolor' / 'scalable' / 'apps')

gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: true,
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
