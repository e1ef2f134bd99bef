test_support_sources += files('sg-test-machine.c')
engine_tests += [
  files('test-axis-errors.c'),
  files('test-closed-loop.c'),
  files('test-gcode-rewriter.c'),
  files('test-position-fit.c'),
  files('test-size-error.c'),
]
