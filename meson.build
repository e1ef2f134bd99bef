project('shopgauge', 'c',
  version: '1.0.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu17', 'warning_level=2', 'buildtype=debugoptimized'],
)

fs = import('fs')
gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')

app_id = 'org.shopgauge.Shopgauge'
datadir = get_option('prefix') / get_option('datadir')
pkgdatadir = datadir / meson.project_name()

engine_libraries = [
  cc.find_library('m', required: false),
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('gio-unix-2.0', include_type: 'system'),
  dependency('libsoup-3.0', version: '>= 3.2', include_type: 'system'),
  dependency('libxml-2.0', include_type: 'system'),
  dependency('pangocairo', include_type: 'system'),
  dependency('cairo-pdf', include_type: 'system'),
  dependency('cairo-svg', include_type: 'system'),
  dependency('libpng', include_type: 'system'),
  dependency('json-glib-1.0', include_type: 'system'),
  dependency('sqlite3', include_type: 'system'),
  dependency('libpq', include_type: 'system'),
  dependency('gsl', include_type: 'system'),
  dependency('geos', include_type: 'system'),
  dependency('xlsxwriter', include_type: 'system'),
]
gtk = dependency('gtk4', version: '>= 4.8', required: get_option('window'), include_type: 'system')
adwaita = dependency('libadwaita-1', version: '>= 1.2', required: get_option('window'),
                     include_type: 'system')
build_window = gtk.found() and adwaita.found()

config = configuration_data()
config.set_quoted('SG_APP_ID', app_id)
config.set_quoted('SG_VERSION', meson.project_version())
config.set_quoted('SG_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
configure_file(output: 'config.h', configuration: config)

# Both ends of each range are Debian 12's, so that newer headers neither offer nor deprecate calls.
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="Shopgauge"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  cc.get_supported_arguments(
    '-Wno-missing-field-initializers',
    '-Wno-unused-parameter',
    '-Wfloat-conversion',
    '-Wformat=2',
    '-Wimplicit-fallthrough',
    '-Wmissing-declarations',
    '-Wmissing-prototypes',
    '-Wold-style-definition',
    '-Wpointer-arith',
    '-Wredundant-decls',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
  ),
  language: 'c',
)
if get_option('fuzzing')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

engine_sources = []
engine_resources = []
window_sources = []
window_resources = []

subdir('data')
subdir('app')
if build_window
  subdir('widgets')
  subdir('ui')
endif
subdir('po')
if get_option('tests')
  subdir('tests')
endif

# What running from the build directory needs: everything but the tests.
alias_target('programs', cli, catalogues, build_window ? [shopgauge, schemas] : [])

install_subdir('docs', install_dir: datadir / 'doc' / meson.project_name(), strip_directory: true)
