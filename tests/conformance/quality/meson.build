engine_tests += [
  files('test-inspection-corpus.c'),
  files('test-qif-schema.c'),
  files('test-result-captures.c'),
]
