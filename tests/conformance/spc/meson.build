engine_tests += [
  files('test-spc-files.c'),
  files('test-spc-references.c'),
]
