engine_tests += [files('test-plot.c')]

subdir('path')
subdir('spc')
