engine_tests += [
  files('test-agent.c'),
  files('test-demo.c'),
  files('test-serve.c'),
]
