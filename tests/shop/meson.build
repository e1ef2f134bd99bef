test_support_sources += files('sg-test-gauge.c')

engine_tests += [
  files('test-agent-config.c'),
  files('test-item-results.c'),
  files('test-live-commands.c'),
  files('test-probing.c'),
  files('test-shop-faults.c'),
  files('test-shop.c'),
  files('test-signal-roles.c'),
  files('test-table-results.c'),
]
