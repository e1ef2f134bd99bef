benchmarks = [
  'bench-gcode.c',
  'bench-history.c',
  'bench-inspection.c',
  'bench-limits.c',
  'bench-mtconnect.c',
  'bench-path.c',
  'bench-plot.c',
  'bench-simulate.c',
  'bench-spc.c',
  'bench-step.c',
  'bench-verify.c',
  'bench-window-idle.c',
  'bench-window-latency.c',
  'bench-window-load.c',
  'bench-window-scroll.c',
]

# Those named bench-window-* run the real application under an Xvfb of their own.
foreach source : benchmarks
  program = fs.stem(source)
  if not program.startswith('bench-window-')
    benchmark(program.substring(6),
              executable(program, source, 'sg-bench.c',
                         dependencies: test_support, build_by_default: false),
              depends: cli, env: test_environment, timeout: 1800)
  elif build_window
    benchmark(program.substring(6),
              executable(program, source, 'sg-bench.c', 'sg-bench-plant.c', 'sg-bench-window.c',
                         dependencies: window_test_support, build_by_default: false),
              depends: schemas, env: test_environment, timeout: 1800)
  endif
endforeach
