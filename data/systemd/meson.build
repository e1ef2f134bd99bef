foreach unit : ['shopgauge-record@.service', 'shopgauge-serve@.service']
  configure_file(
    input: unit + '.in',
    output: unit,
    configuration: {'bindir': get_option('prefix') / get_option('bindir')},
    install_dir: 'lib' / 'systemd' / 'system',
  )
endforeach

install_data('shopgauge.sysusers', rename: 'shopgauge.conf', install_dir: 'lib' / 'sysusers.d')
