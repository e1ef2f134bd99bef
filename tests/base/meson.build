engine_tests += [
  files('test-number.c'),
]
