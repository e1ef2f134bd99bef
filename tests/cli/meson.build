engine_tests += [
  files('test-german-locale.c'),
]
