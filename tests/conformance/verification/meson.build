engine_tests += [
  files('test-verify-corpus.c'),
]
