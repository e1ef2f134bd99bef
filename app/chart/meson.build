engine_sources += files(
  'sg-axis.c',
  'sg-chart-style.c',
  'sg-chart-frame.c',
  'sg-image.c',
  'sg-paint.c',
  'sg-plot-curve.c',
  'sg-plot-legend.c',
  'sg-plot-paint.c',
  'sg-plot.c',
  'sg-position-chart.c',
  'sg-run-chart.c',
  'sg-tolerance-band.c',
)

subdir('compensation')
subdir('path')
subdir('spc')
