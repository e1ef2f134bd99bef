window_sources += files(
  'sg-compensate-files.c',
  'sg-compensate-page.c',
  'sg-error-form.c',
  'sg-error-summary.c',
  'sg-error-view.c',
  'sg-feature-picker.c',
  'sg-measurements.c',
  'sg-notices.c',
  'sg-program-panel.c',
  'sg-size-list.c',
)
window_resources += gnome.compile_resources('compensate-resources', 'compensate.gresource.xml', c_name: 'sg_compensate')
