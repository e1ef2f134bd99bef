window_sources += files(
  'sg-application.c',
  'sg-demo-runner.c',
  'sg-device-signals.c',
  'sg-device-wording.c',
  'sg-file-route.c',
  'sg-session.c',
  'sg-shift-clock.c',
  'sg-window.c',
)
window_resources += gnome.compile_resources('ui-resources', 'ui.gresource.xml', c_name: 'sg_ui')

subdir('cause')
subdir('compare')
subdir('compensate')
subdir('history')
subdir('machine')
subdir('settings')
subdir('shop')

window_libraries = [engine, gtk, adwaita]
window = declare_dependency(
  link_with: static_library('shopgauge-window', window_sources, dependencies: window_libraries),
  link_whole: static_library('shopgauge-window-resources', window_resources,
                             dependencies: engine_libraries),
  dependencies: window_libraries,
)

shopgauge = executable('shopgauge', 'main.c', dependencies: window, install: true)
