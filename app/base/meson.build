engine_sources += files(
  'sg-csv.c',
  'sg-error.c',
  'sg-file.c',
  'sg-json.c',
  'sg-locale.c',
  'sg-number.c',
  'sg-progress.c',
  'sg-text.c',
  'sg-time-spelling.c',
  'sg-time.c',
  'sg-units.c',
  'sg-xml.c',
)
