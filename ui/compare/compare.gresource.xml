<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/shopgauge/Shopgauge/ui/compare">
    <file preprocess="xml-stripblanks">sg-compare-bar.ui</file>
    <file preprocess="xml-stripblanks">sg-compare-page.ui</file>
    <file preprocess="xml-stripblanks">sg-cut-pane.ui</file>
    <file preprocess="xml-stripblanks">sg-form-dialog.ui</file>
    <file preprocess="xml-stripblanks">sg-overlay-pane.ui</file>
    <file preprocess="xml-stripblanks">sg-row-list.ui</file>
    <file preprocess="xml-stripblanks">sg-run-dialog.ui</file>
    <file preprocess="xml-stripblanks">sg-setup-pane.ui</file>
    <file preprocess="xml-stripblanks">sg-steps-pane.ui</file>
    <file preprocess="xml-stripblanks">sg-time-pane.ui</file>
  </gresource>
</gresources>
