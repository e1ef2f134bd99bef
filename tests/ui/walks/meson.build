if not build_window
  subdir_done()
endif

# Each walk makes its own display, bus and environment, and finds the schemas beside the program.
foreach name : ['operator', 'metrologist', 'engineer', 'demo', 'keyboard']
  test('walk-' + name, find_program('walk-@0@.py'.format(name)), args: [shopgauge, cli],
       depends: schemas, env: {'PYTHONDONTWRITEBYTECODE': '1'}, suite: 'walks', timeout: 900)
endforeach

foreach locale : ['de_DE', 'es_ES']
  test('walk-' + locale, find_program('walk-language.py'), args: [shopgauge, cli, locale],
       depends: [catalogues, schemas], suite: 'walks', timeout: 900,
       env: {'PYTHONDONTWRITEBYTECODE': '1',
             'SHOPGAUGE_LOCALE_DIR': meson.project_build_root() / 'po'})
endforeach
