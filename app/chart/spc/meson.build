engine_sources += files(
  'sg-bar-list.c',
  'sg-control-plot.c',
  'sg-series-plots.c',
  'sg-state-timeline.c',
)
