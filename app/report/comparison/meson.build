engine_sources += files(
  'sg-comparison-report.c',
  'sg-run-text.c',
)
