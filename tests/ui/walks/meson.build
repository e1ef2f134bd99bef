if not build_window
  subdir_done()
endif

# Each walk makes its own display, bus and environment, and finds the schemas beside the program.
foreach name : ['operator', 'metrologist', 'engineer', 'demo', 'keyboard']
  test('walk-' + name, find_program('walk-@0@.py'.format(name)), args: [shopgauge, cli],
       depends: schemas, env: {'PYTHONDONTWRITEBYTECODE': '1'}, suite: 'walks', timeout: 900)
endforeach
