test_support_sources += files('sg-test-path.c')

engine_tests += [
  files('test-workpiece.c'),
]
