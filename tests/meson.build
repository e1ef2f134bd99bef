# Each folder adds to these lists. An entry is the files of one program, named after the first:
# test-text.c is the test "text".
engine_tests = []
window_tests = []
test_support_sources = []

subdir('agent')
subdir('base')
subdir('cause')
subdir('chart')
subdir('cli')
subdir('compensation')
subdir('conformance/compensation')
subdir('conformance/gcode')
subdir('conformance/history')
subdir('conformance/mtconnect')
subdir('conformance/quality')
subdir('conformance/simulation')
subdir('conformance/spc')
subdir('conformance/step-nc')
subdir('conformance/verification')
subdir('history')
subdir('mtconnect')
subdir('program')
subdir('project')
subdir('quality')
subdir('report')
subdir('runs')
subdir('series')
subdir('shop')
subdir('simulation')
subdir('spc')
subdir('stock')
subdir('support')
subdir('threads')
subdir('toolpath')
subdir('trace')
subdir('ui/cause')
subdir('ui/compare')
subdir('ui/compensate')
subdir('ui/history')
subdir('ui/quit')
subdir('ui/walks')
subdir('ui/window')
subdir('verification')
subdir('widgets')

test_includes = include_directories('.')
test_support = declare_dependency(
  link_with: static_library('test-support', test_support_sources,
                            dependencies: engine, include_directories: test_includes),
  dependencies: engine,
  include_directories: test_includes,
)

# GCC 12's LeakSanitizer can crash on the thread-local storage of modules that GIO has loaded.
asan_options = 'intercept_tls_get_addr=0'

test_environment = {
  'ASAN_OPTIONS': asan_options,
  'G_DEBUG': 'fatal-warnings',
  'G_SLICE': 'always-malloc',
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'GIO_USE_PROXY_RESOLVER': 'dummy',
  'GIO_USE_VFS': 'local',
  'GSETTINGS_BACKEND': 'memory',
  'GSETTINGS_SCHEMA_DIR': meson.project_build_root() / 'data',
  'LANGUAGE': 'C',
  'LC_ALL': 'C.UTF-8',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
}

foreach sources : engine_tests
  program = fs.stem(sources[0])
  test(program.substring(5), executable(program, sources, dependencies: test_support),
       depends: cli, env: test_environment, protocol: 'tap', suite: 'engine', timeout: 300)
endforeach

if build_window
  window_test_support = declare_dependency(
    link_with: static_library('window-test-support', 'support/sg-test-window.c',
                              dependencies: window, include_directories: test_includes),
    dependencies: [test_support, window],
  )

  # GTK frees little at exit, so these look for every fault but leaks.
  foreach sources : window_tests
    program = fs.stem(sources[0])
    test(program.substring(5), executable(program, sources, dependencies: window_test_support),
         depends: [cli, schemas, shopgauge],
         env: test_environment + {'ASAN_OPTIONS': asan_options + ':detect_leaks=0'},
         protocol: 'tap', suite: 'window', timeout: 600)
  endforeach
endif

subdir('fuzz')
subdir('bench')
