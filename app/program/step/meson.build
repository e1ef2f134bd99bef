engine_sources += files(
  'sg-entity.c',
  'sg-part21-parser.c',
  'sg-part21-string.c',
  'sg-part21.c',
)
