window_sources += files(
  'sg-cause-dialog.c',
  'sg-scatter-plot.c',
  'sg-tie-editor.c',
)

window_resources += gnome.compile_resources('cause-resources', 'cause.gresource.xml',
                                            c_name: 'sg_cause')
