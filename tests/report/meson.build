test_support_sources += files('sg-test-two-shifts.c')

engine_tests += [
  files('test-pdf.c'),
  files('test-shift-report.c'),
]
