engine_tests += [
  files('test-control-charts.c'),
  files('test-spc-studies.c'),
]
