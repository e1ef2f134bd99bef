<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/shopgauge/Shopgauge/ui/settings">
    <file preprocess="xml-stripblanks">sg-agent-dialog.ui</file>
    <file preprocess="xml-stripblanks">sg-device-dialog.ui</file>
    <file preprocess="xml-stripblanks">sg-file-row.ui</file>
    <file preprocess="xml-stripblanks">sg-preferences.ui</file>
  </gresource>
</gresources>
