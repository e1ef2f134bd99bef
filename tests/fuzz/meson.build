fuzz_targets = [
  'fuzz-axis-errors.c',
  'fuzz-chunk.c',
  'fuzz-dfq.c',
  'fuzz-gcode.c',
  'fuzz-machine-profile.c',
  'fuzz-mtconnect-document.c',
  'fuzz-multipart.c',
  'fuzz-qif.c',
  'fuzz-results-csv.c',
  'fuzz-run-log.c',
  'fuzz-shdr.c',
  'fuzz-sinumerik.c',
  'fuzz-step.c',
  'fuzz-trace-csv.c',
]

foreach source : fuzz_targets
  program = fs.stem(source)
  if get_option('fuzzing')
    executable(program, source, 'mutate.c', dependencies: test_support,
               link_args: '-fsanitize=fuzzer')
  else
    test(program, executable(program, source, 'replay.c', dependencies: test_support),
         env: test_environment, protocol: 'tap', suite: 'engine', timeout: 300)
  endif
endforeach
