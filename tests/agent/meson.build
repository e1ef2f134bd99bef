engine_tests += [
  files('test-agent.c'),
]
