test_support_sources += files('sg-test-gouge.c', 'sg-test-plan.c')

engine_tests += [
  files('test-milling.c'),
  files('test-turning.c'),
]
