engine_tests += [files('test-rs274.c', 'sg-rs274.c')]
