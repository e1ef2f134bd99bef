engine_sources += files(
  'sg-links.c',
  'sg-toolpath.c',
)
