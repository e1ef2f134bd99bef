test_support_sources += files('sg-test-gcode.c')
engine_tests += [
  files('test-gcode-cycles.c'),
  files('test-gcode-post.c'),
  files('test-gcode-reader.c'),
]
