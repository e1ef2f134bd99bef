engine_resources += gnome.compile_resources('materials-resources', 'materials.gresource.xml',
                                            c_name: 'sg_materials')
