engine_tests += [files('test-spc-references.c')]
