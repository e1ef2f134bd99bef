engine_sources += files(
  'sg-run.c',
  'sg-trace-writer.c',
)
