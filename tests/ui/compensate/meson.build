window_tests += [files('test-compensate-page.c')]
