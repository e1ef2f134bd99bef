window_tests += [
  files('test-compare-page.c'),
]
