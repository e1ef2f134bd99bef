engine_sources += files(
  'sg-association.c',
  'sg-cause-study.c',
  'sg-cause-text.c',
  'sg-cause.c',
  'sg-factor.c',
  'sg-run-tie.c',
  'sg-step-tie.c',
  'sg-tool-log.c',
)
