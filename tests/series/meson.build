engine_tests += [files('test-series.c')]
