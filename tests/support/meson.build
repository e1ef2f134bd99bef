test_support_sources += files('sg-test.c', 'sg-test-locale.c')

subdir('pdf')
