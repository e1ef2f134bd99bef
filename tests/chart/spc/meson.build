engine_tests += [files('test-spc-charts.c')]
