window_tests += [files('test-results-table.c'), files('test-spin-button.c')]
