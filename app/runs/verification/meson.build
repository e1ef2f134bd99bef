engine_sources += files('sg-aligned-verify.c')
