engine_sources += files('sg-measured-feature.c', 'sg-result.c', 'sg-verdict.c')
