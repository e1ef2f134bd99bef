engine_tests += [files('test-long-tables.c'), files('test-run-sources.c')]
