<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="shopgauge">
  <enum id="org.shopgauge.Shopgauge.LengthUnit">
    <value nick="as-measured" value="0"/>
    <value nick="mm" value="1"/>
    <value nick="inch" value="2"/>
  </enum>
  <enum id="org.shopgauge.Shopgauge.Style">
    <value nick="system" value="0"/>
    <value nick="light" value="1"/>
    <value nick="dark" value="2"/>
  </enum>
  <schema id="org.shopgauge.Shopgauge" path="/org/shopgauge/Shopgauge/">
    <key name="format-version" type="u">
      <default>0</default>
      <summary>Version of these settings, or 0 before the first start</summary>
    </key>
    <key name="agents" type="as">
      <default>[]</default>
      <summary>Agents and watched folders, each as one line of JSON</summary>
    </key>
    <key name="history-location" type="s">
      <default>''</default>
      <summary>History file or postgresql:// URI, or empty for the default file</summary>
    </key>
    <key name="length-unit" enum="org.shopgauge.Shopgauge.LengthUnit">
      <default>'as-measured'</default>
      <summary>Unit in which lengths are shown</summary>
    </key>
    <key name="caution-percent" type="d">
      <range min="10" max="100"/>
      <default>80</default>
      <summary>How far from the middle of the tolerance caution begins</summary>
    </key>
    <key name="notify-on-fail" type="b">
      <default>true</default>
      <summary>Whether a failed part raises a notification</summary>
    </key>
    <key name="style" enum="org.shopgauge.Shopgauge.Style">
      <default>'system'</default>
      <summary>Light or dark style</summary>
    </key>
    <key name="window-size" type="(ii)">
      <default>(1280, 800)</default>
      <summary>Window size</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="page" type="s">
      <default>'shop'</default>
      <summary>Page last shown</summary>
    </key>
    <key name="machine" type="s">
      <default>''</default>
      <summary>Machine last shown</summary>
    </key>
    <key name="plotted-signals" type="a{sas}">
      <default>{}</default>
      <summary>Data items added to the plots of each machine</summary>
    </key>
    <key name="plot-span" type="u">
      <range min="10" max="86400"/>
      <default>120</default>
      <summary>Seconds that live plots show</summary>
    </key>
    <key name="position-as-path" type="b">
      <default>false</default>
      <summary>Whether position is drawn as a path</summary>
    </key>
  </schema>
</schemalist>
