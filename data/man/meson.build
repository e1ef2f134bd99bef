install_man('shopgauge-cli.1')
if build_window
  install_man('shopgauge.1')
endif
