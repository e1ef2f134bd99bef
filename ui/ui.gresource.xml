<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/shopgauge/Shopgauge">
    <file preprocess="xml-stripblanks" alias="gtk/help-overlay.ui">sg-shortcuts.ui</file>
    <file preprocess="xml-stripblanks" alias="ui/sg-window.ui">sg-window.ui</file>
  </gresource>
</gresources>
