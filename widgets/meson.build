window_sources += files(
  'sg-adaptive-box.c',
  'sg-canvas.c',
  'sg-cell-filler.c',
  'sg-container.c',
  'sg-file-chooser.c',
  'sg-job-bar.c',
  'sg-job.c',
  'sg-list-bin.c',
  'sg-list-focus.c',
  'sg-notice.c',
  'sg-plot-view.c',
  'sg-result-columns.c',
  'sg-results-table.c',
  'sg-row-selection.c',
  'sg-spin-button.c',
  'sg-verdict-badge.c',
)
window_resources += gnome.compile_resources('widgets-resources', 'widgets.gresource.xml',
                                            c_name: 'sg_widgets')

subdir('path')
subdir('spc')
