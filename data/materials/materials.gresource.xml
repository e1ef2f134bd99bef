<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/shopgauge/Shopgauge/materials">
    <file>kienzle.materials</file>
  </gresource>
</gresources>
