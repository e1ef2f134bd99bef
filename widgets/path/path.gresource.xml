<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/shopgauge/Shopgauge/widgets">
    <file>sg-path-view.ui</file>
  </gresource>
</gresources>
