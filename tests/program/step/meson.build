engine_tests += [
  files('test-ap238-writer.c'),
  files('test-part21.c'),
  files('test-step-reader.c'),
]
