engine_tests += [files('test-plot.c')]
