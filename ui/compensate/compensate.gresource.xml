<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/shopgauge/Shopgauge/ui/compensate">
    <file preprocess="xml-stripblanks">sg-compensate-page.ui</file>
    <file preprocess="xml-stripblanks">sg-error-form.ui</file>
    <file preprocess="xml-stripblanks">sg-error-summary.ui</file>
    <file preprocess="xml-stripblanks">sg-error-view.ui</file>
    <file preprocess="xml-stripblanks">sg-feature-picker.ui</file>
    <file preprocess="xml-stripblanks">sg-program-panel.ui</file>
    <file preprocess="xml-stripblanks">sg-size-list.ui</file>
  </gresource>
</gresources>
