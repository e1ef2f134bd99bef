test('includes', find_program('check-includes'), args: meson.project_source_root(), suite: 'project')
test('translations', find_program('check-translations'), args: meson.project_source_root(),
     suite: 'project')

if build_window
  desktop_file_validate = find_program('desktop-file-validate', required: false, disabler: true)
  test('desktop-file', desktop_file_validate, args: desktop_file, suite: 'project')

  appstreamcli = find_program('appstreamcli', required: false, disabler: true)
  test('metainfo', appstreamcli, args: ['validate', '--no-net', metainfo], suite: 'project')
endif
