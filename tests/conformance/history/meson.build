engine_tests += [files('test-sample-size.c')]
