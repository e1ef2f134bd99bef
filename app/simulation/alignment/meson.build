engine_sources += files(
  'sg-alignment.c',
  'sg-anchor.c',
  'sg-holds.c',
  'sg-line-anchors.c',
  'sg-place-anchors.c',
  'sg-placement.c',
  'sg-power-anchors.c',
  'sg-tracker.c',
  'sg-warp.c',
)
