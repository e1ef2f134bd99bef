install_data('shopgauge-cli', install_dir: datadir / 'bash-completion' / 'completions')
if build_window
  install_symlink('shopgauge', pointing_to: 'shopgauge-cli',
                  install_dir: datadir / 'bash-completion' / 'completions')
endif
