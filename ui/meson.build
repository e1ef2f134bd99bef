window_sources += files(
  'sg-session.c',
)

foreach folder : run_command(discover, meson.current_source_dir(), check: true).stdout().split()
  subdir(folder)
endforeach

window_libraries = [engine, gtk, adwaita]
window = declare_dependency(
  link_with: static_library('shopgauge-window', window_sources, dependencies: window_libraries),
  link_whole: static_library('shopgauge-window-resources', window_resources,
                             dependencies: engine_libraries),
  dependencies: window_libraries,
)
