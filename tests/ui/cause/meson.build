window_tests += [files('test-cause-dialog.c')]
