engine_sources += files(
  'sg-analysis.c',
  'sg-capability.c',
  'sg-control-chart.c',
  'sg-distribution.c',
  'sg-forecast.c',
  'sg-gauge-study.c',
  'sg-nelson.c',
  'sg-process.c',
  'sg-summary.c',
  'sg-trend.c',
)
