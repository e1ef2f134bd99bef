engine_sources += files(
  'sg-camera.c',
  'sg-line-mask.c',
  'sg-part-painter.c',
  'sg-path-picture.c',
  'sg-path-scene.c',
  'sg-polyline.c',
  'sg-run-plot.c',
)
