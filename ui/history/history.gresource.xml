<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/shopgauge/Shopgauge/history">
    <file>sg-choice-item.ui</file>
    <file>sg-filter-bar.ui</file>
    <file>sg-gauge-dialog.ui</file>
    <file>sg-history-overview.ui</file>
    <file>sg-history-page.ui</file>
    <file>sg-import-dialog.ui</file>
    <file>sg-machine-row.ui</file>
    <file>sg-period-picker.ui</file>
    <file>sg-point-view.ui</file>
    <file>sg-result-browser.ui</file>
    <file>sg-series-list.ui</file>
    <file>sg-series-row.ui</file>
    <file>sg-series-view.ui</file>
    <file>sg-shift-row.ui</file>
    <file>sg-shifts-dialog.ui</file>
    <file>sg-signals-dialog.ui</file>
  </gresource>
</gresources>
