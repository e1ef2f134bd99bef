test_support_sources += files('sg-test-pdf.c')
