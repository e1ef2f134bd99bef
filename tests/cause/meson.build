test_support_sources += files('sg-test-demo-history.c')

engine_tests += [
  files('test-association.c'),
  files('test-cause.c'),
  files('test-demo-cause.c'),
  files('test-step-tie.c'),
]
