<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/shopgauge/Shopgauge/samples">
    <file>plate.stpnc</file>
    <file>shaft.stpnc</file>
  </gresource>
</gresources>
