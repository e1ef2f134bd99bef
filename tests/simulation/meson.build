test_support_sources += files('sg-test-simulation.c')

engine_tests += [
  files('test-calibration.c'),
  files('test-comparison.c'),
  files('test-machine-profile.c'),
  files('test-motion.c'),
  files('test-power.c'),
  files('test-simulation-commands.c'),
]
