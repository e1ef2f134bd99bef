test_support_sources += files('sg-test-results.c')

engine_tests += [
  files('test-dfq.c'),
  files('test-folder-watcher.c'),
  files('test-qif.c'),
  files('test-result-keys.c'),
  files('test-result-tables.c'),
  files('test-result-writers.c'),
  files('test-results-command.c'),
  files('test-verdict.c'),
]
