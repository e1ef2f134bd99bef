window_sources += files(
  'sg-live-plots.c',
  'sg-machine-page.c',
  'sg-notice-list.c',
  'sg-plot-options.c',
  'sg-verdict-banner.c',
)
window_resources += gnome.compile_resources('machine-resources', 'machine.gresource.xml',
                                            c_name: 'sg_machine')
