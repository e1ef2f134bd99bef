window_sources += files(
  'sg-control-chart-view.c',
)

window_resources += gnome.compile_resources('spc-resources', 'spc.gresource.xml',
                                            c_name: 'sg_spc')
