engine_resources += gnome.compile_resources('samples-resources', 'samples.gresource.xml',
                                            c_name: 'sg_samples')

install_data('plate.stpnc', 'shaft.stpnc', install_dir: pkgdatadir / 'samples')
