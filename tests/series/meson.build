engine_tests += [
  files('test-series.c'),
  files('test-spc-command.c'),
]
