engine_sources += files(
  'sg-history-run.c',
  'sg-item-meaning.c',
  'sg-run-file.c',
  'sg-shdr-log.c',
  'sg-streams-file.c',
)

subdir('verification')
