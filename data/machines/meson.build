engine_resources += gnome.compile_resources('machines-resources', 'machines.gresource.xml',
                                            c_name: 'sg_machines')
