window_sources += files(
  'sg-device-tile.c',
  'sg-shop-page.c',
)
window_resources += gnome.compile_resources('shop-resources', 'shop.gresource.xml', c_name: 'sg_shop')
