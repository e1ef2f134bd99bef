foreach source : run_command(list, 'fuzz-*.c', check: true).stdout().split()
  program = fs.stem(source)
  if get_option('fuzzing')
    executable(program, source, 'mutate.c', dependencies: test_support,
               link_args: '-fsanitize=fuzzer')
  else
    test(program, executable(program, source, 'replay.c', dependencies: test_support),
         env: test_environment, protocol: 'tap', suite: 'engine', timeout: 300)
  endif
endforeach
