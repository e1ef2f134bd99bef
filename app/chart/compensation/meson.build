engine_sources += files(
  'sg-error-chart.c',
  'sg-error-charts.c',
)
