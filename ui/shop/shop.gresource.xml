<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/shopgauge/Shopgauge/ui/shop">
    <file preprocess="xml-stripblanks">sg-device-tile.ui</file>
    <file preprocess="xml-stripblanks">sg-shop-page.ui</file>
  </gresource>
</gresources>
