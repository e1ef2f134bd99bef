engine_tests += [
  files('test-german-locale.c'),
  files('test-limits.c'),
]
