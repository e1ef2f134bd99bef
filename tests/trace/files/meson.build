engine_tests += [files('test-trace-csv.c')]
