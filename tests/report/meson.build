engine_tests += [files('test-pdf.c')]
