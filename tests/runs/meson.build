engine_tests += [files('test-run-sources.c')]
