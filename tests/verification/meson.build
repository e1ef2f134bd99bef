test_support_sources += files('sg-test-log.c')

engine_tests += [
  files('test-verification.c'),
  files('test-verify-command.c'),
]
