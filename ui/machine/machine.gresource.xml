<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/shopgauge/Shopgauge/ui/machine">
    <file preprocess="xml-stripblanks">sg-live-plots.ui</file>
    <file preprocess="xml-stripblanks">sg-machine-page.ui</file>
    <file preprocess="xml-stripblanks">sg-notice-list.ui</file>
    <file preprocess="xml-stripblanks">sg-plot-options.ui</file>
    <file preprocess="xml-stripblanks">sg-verdict-banner.ui</file>
  </gresource>
</gresources>
