engine_sources += files(
  'sg-feature.c',
  'sg-frame.c',
  'sg-move.c',
  'sg-operation.c',
  'sg-path.c',
  'sg-plan.c',
  'sg-program.c',
  'sg-read-options.c',
  'sg-tool.c',
)

subdir('gcode')
subdir('step')
