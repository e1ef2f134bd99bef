engine_sources += files(
  'sg-cut-list.c',
  'sg-cut-tree.c',
  'sg-deviation-map.c',
  'sg-deviation-region.c',
  'sg-mesh.c',
  'sg-part-mesh.c',
  'sg-path-match.c',
  'sg-position-log.c',
  'sg-real-cuts.c',
  'sg-verification.c',
)
