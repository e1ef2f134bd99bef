engine_sources += files(
  'sg-monitor.c',
  'sg-series-text.c',
  'sg-series.c',
  'sg-study-layout.c',
)
