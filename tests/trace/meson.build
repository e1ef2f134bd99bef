engine_tests += [files('test-trace.c')]

subdir('files')
