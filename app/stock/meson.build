engine_sources += files(
  'sg-cutter.c',
  'sg-dexels.c',
  'sg-milled-part.c',
  'sg-stock-guess.c',
  'sg-sweep.c',
  'sg-turned-part.c',
  'sg-workpiece.c',
)
