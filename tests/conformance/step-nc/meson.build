engine_tests += [files('test-step-nc-files.c')]
