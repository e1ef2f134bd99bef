window_sources += files(
  'sg-agent-dialog.c',
  'sg-agents.c',
  'sg-device-dialog.c',
  'sg-file-row.c',
  'sg-keypad.c',
  'sg-preferences.c',
)
window_resources += gnome.compile_resources('settings-resources', 'settings.gresource.xml',
                                            c_name: 'sg_settings')
