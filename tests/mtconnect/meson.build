test_support_sources += files('sg-test-agent.c', 'sg-test-server.c', 'sg-test-subscriber.c')

engine_tests += [
  files('test-client-faults.c'),
  files('test-client-tls.c'),
  files('test-client.c'),
  files('test-mtconnect-documents.c'),
  files('test-multipart.c'),
  files('test-shdr.c'),
]
