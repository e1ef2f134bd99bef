foreach source : run_command(list, 'bench-*.c', check: true).stdout().split()
  program = fs.stem(source)
  benchmark(program.substring(6),
            executable(program, source, 'sg-bench.c',
                       dependencies: test_support, build_by_default: false),
            depends: cli, env: test_environment, timeout: 1800)
endforeach
