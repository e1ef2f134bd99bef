engine_tests += [
  files('test-path-picture.c'),
]
