engine_sources += files('sg-trace.c')

subdir('files')
