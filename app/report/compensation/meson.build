engine_sources += files('sg-compensation-record.c')
