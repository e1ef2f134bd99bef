<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/shopgauge/Shopgauge/widgets">
    <file preprocess="xml-stripblanks">sg-job-bar.ui</file>
    <file preprocess="xml-stripblanks">sg-plot-view.ui</file>
    <file preprocess="xml-stripblanks">sg-results-table.ui</file>
  </gresource>
</gresources>
