engine_tests += [
  files('test-hurco-cycle-time.c'),
  files('test-real-traces.c'),
]
