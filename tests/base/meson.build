engine_tests += [
  files('test-csv.c'),
  files('test-file.c'),
  files('test-json.c'),
  files('test-number.c'),
  files('test-text.c'),
  files('test-time.c'),
  files('test-xml.c'),
]
