engine_tests += [files('test-trace.c')]
