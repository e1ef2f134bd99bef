window_tests += [files('test-history-page.c')]
