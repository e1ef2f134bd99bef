window_sources += files('sg-path-view.c')
window_resources += gnome.compile_resources('path-resources', 'path.gresource.xml', c_name: 'sg_path_view')
