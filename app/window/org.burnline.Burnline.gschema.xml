<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="burnline">
  <enum id="org.burnline.Burnline.ColourScheme">
    <value nick="system" value="0"/>
    <value nick="light" value="1"/>
    <value nick="dark" value="2"/>
  </enum>
  <schema id="org.burnline.Burnline" path="/org/burnline/Burnline/">
    <key name="colour-scheme" enum="org.burnline.Burnline.ColourScheme">
      <default>'system'</default>
      <summary>Whether the window is light or dark</summary>
    </key>
    <key name="units" type="a{ss}">
      <default>{}</default>
      <summary>The unit of each quantity that is not shown in its metric one</summary>
    </key>
    <key name="recent-files" type="as">
      <default>[]</default>
      <summary>The URIs of recent motors, newest first</summary>
    </key>
    <key name="export-format" type="s">
      <default>''</default>
      <summary>The format last exported</summary>
    </key>
    <key name="window-size" type="(iib)">
      <default>(1280, 800, false)</default>
      <summary>The window's width and height, and whether it is maximized</summary>
    </key>
  </schema>
</schemalist>
