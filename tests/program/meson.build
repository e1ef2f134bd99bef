engine_tests += [
  files('test-path.c'),
  files('test-plan-command.c'),
]
