engine_sources += files(
  'sg-association.c',
  'sg-cause.c',
  'sg-cause-text.c',
  'sg-run-tie.c',
  'sg-factor.c',
  'sg-step-tie.c',
  'sg-tool-log.c',
)
