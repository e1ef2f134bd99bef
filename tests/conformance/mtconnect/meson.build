engine_tests += [
  files('test-agent-captures.c'),
  files('test-agent-logs.c'),
]
