subdir('agent')
subdir('base')
subdir('cause')
subdir('chart')
subdir('compensation')
subdir('history')
subdir('mtconnect')
subdir('program')
subdir('quality')
subdir('report')
subdir('runs')
subdir('series')
subdir('shop')
subdir('simulation')
subdir('spc')
subdir('stock')
subdir('toolpath')
subdir('trace')
subdir('verification')

engine_includes = include_directories('.', '..')

engine_library = static_library('shopgauge-engine', engine_sources,
  dependencies: engine_libraries,
  include_directories: engine_includes,
)

# Resources register themselves and nothing refers to them, so they are linked whole.
engine_resource_library = static_library('shopgauge-engine-resources', engine_resources,
  dependencies: engine_libraries,
)

# ThreadSanitizer cannot see GLib's locks by itself, in the tests or in the programs that they start.
checks_threads = get_option('b_sanitize') == 'thread'
glib_annotations = []
if checks_threads
  glib_annotations = static_library('glib-annotations', '../tests/threads/sg-glib-annotations.c',
    dependencies: engine_libraries,
    override_options: 'b_sanitize=none',
  )
endif

engine = declare_dependency(
  link_with: engine_library,
  link_whole: [engine_resource_library, glib_annotations],
  dependencies: engine_libraries,
  include_directories: engine_includes,
)

subdir('cli')
