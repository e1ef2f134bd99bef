<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/shopgauge/Shopgauge/spc">
    <file>sg-control-chart-view.ui</file>
  </gresource>
</gresources>
