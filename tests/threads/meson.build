if checks_threads
  engine_tests += [files('test-races.c')]
endif
