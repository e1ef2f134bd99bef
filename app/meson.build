foreach folder : run_command(discover, meson.current_source_dir(), check: true).stdout().split()
  if folder != 'cli'
    subdir(folder)
  endif
endforeach

engine_includes = include_directories('.', '..')

engine_library = static_library('shopgauge-engine', engine_sources,
  dependencies: engine_libraries,
  include_directories: engine_includes,
)

# Resources register themselves and nothing refers to them, so they are linked whole.
engine_resource_library = static_library('shopgauge-engine-resources', engine_resources, files('base/sg-error.c'),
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
