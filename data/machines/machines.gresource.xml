<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/shopgauge/Shopgauge/machines">
    <file>lathe.machine</file>
    <file>mill.machine</file>
  </gresource>
</gresources>
