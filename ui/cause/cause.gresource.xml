<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/shopgauge/Shopgauge/cause">
    <file>sg-cause-dialog.ui</file>
    <file>sg-tie-choice.ui</file>
    <file>sg-tie-editor.ui</file>
  </gresource>
</gresources>
