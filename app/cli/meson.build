cli_sources = files(run_command(list, '*.c', check: true).stdout().split())

cli = executable('shopgauge-cli', cli_sources, dependencies: engine, install: true)
