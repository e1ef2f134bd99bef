engine_tests += [files('test-import-corpus.c'), files('test-sample-size.c')]
