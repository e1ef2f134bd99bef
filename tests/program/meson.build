engine_tests += [
  files('test-path.c'),
]
