test_support_sources += files('sg-test-history.c', 'sg-test-postgresql.c')

engine_tests += [
  files('test-chunk.c'),
  files('test-history.c', 'history-suite-queries.c', 'history-suite-recording.c'),
  files('test-history-commands.c'),
  files('test-history-file.c'),
  files('test-history-server.c'),
  files('test-history-version.c'),
  files('test-recorder-faults.c'),
  files('test-shifts.c'),
]
