engine_sources += files(
  'sg-pdf.c',
)
