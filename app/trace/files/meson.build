engine_sources += files(
  'sg-csv-layout.c',
  'sg-heading.c',
  'sg-recording-run.c',
  'sg-recording.c',
  'sg-run-integral.c',
  'sg-run-split.c',
  'sg-run.c',
  'sg-sinumerik.c',
  'sg-thinning.c',
  'sg-trace-csv.c',
  'sg-trace-writer.c',
)
