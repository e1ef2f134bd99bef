foreach folder : run_command(discover, meson.current_source_dir(), check: true).stdout().split()
  subdir(folder)
endforeach

if build_window
  window_resources += gnome.compile_resources('window-resources', 'window.gresource.xml',
                                              c_name: 'sg_window')
  schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
  install_data(app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0' / 'schemas')
endif
