<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/shopgauge/Shopgauge">
    <file>style.css</file>
    <file>style-dark.css</file>
    <file>icons/scalable/apps/org.shopgauge.Shopgauge.svg</file>
    <file>icons/scalable/actions/sg-caution-symbolic.svg</file>
    <file>icons/scalable/actions/sg-compare-symbolic.svg</file>
    <file>icons/scalable/actions/sg-compensate-symbolic.svg</file>
    <file>icons/scalable/actions/sg-fail-symbolic.svg</file>
    <file>icons/scalable/actions/sg-history-symbolic.svg</file>
    <file>icons/scalable/actions/sg-machine-symbolic.svg</file>
    <file>icons/scalable/actions/sg-none-symbolic.svg</file>
    <file>icons/scalable/actions/sg-pass-symbolic.svg</file>
    <file>icons/scalable/actions/sg-shop-symbolic.svg</file>
  </gresource>
</gresources>
