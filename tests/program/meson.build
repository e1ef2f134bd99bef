engine_tests += [
  files('test-path.c'),
  files('test-plan-command.c'),
]

subdir('gcode')
subdir('step')
