engine_tests += [files('test-nist-compensation.c')]
