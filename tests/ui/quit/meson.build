window_tests += [files('test-quit.c')]
