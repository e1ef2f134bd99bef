window_sources = []
window_resources = []

foreach folder : run_command(discover, meson.current_source_dir(), check: true).stdout().split()
  subdir(folder)
endforeach
