test_support_sources += files('sg-test-server.c', 'sg-test-subscriber.c')

engine_tests += [
  files('test-client.c'),
]
