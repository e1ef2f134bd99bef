engine_tests += [
  files('test-association.c'),
  files('test-cause.c'),
  files('test-step-tie.c'),
]
