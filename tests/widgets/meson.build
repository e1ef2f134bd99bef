window_tests += [files('test-spin-button.c')]
