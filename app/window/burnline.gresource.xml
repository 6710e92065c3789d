<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/burnline/Burnline">
    <file>bl-welcome.ui</file>
    <file>bl-window.ui</file>
    <file>dialogs/bl-export-dialog.ui</file>
    <file>dialogs/bl-import-dialog.ui</file>
    <file>dialogs/bl-library-dialog.ui</file>
    <file>dialogs/bl-log-dialog.ui</file>
    <file>dialogs/bl-table-dialog.ui</file>
    <file>dialogs/bl-tool-dialog.ui</file>
    <file>forms/bl-field-row.ui</file>
    <file>forms/bl-sidebar.ui</file>
    <file>pages/bl-acoustics-page.ui</file>
    <file>pages/bl-drawing-page.ui</file>
    <file>pages/bl-firings-page.ui</file>
    <file>pages/bl-flow-page.ui</file>
    <file>pages/bl-port-page.ui</file>
    <file>pages/bl-results-pane.ui</file>
    <file>pages/bl-scene-page.ui</file>
    <file>pages/bl-studies-page.ui</file>
    <file alias="gtk/help-overlay.ui">help-overlay.ui</file>
    <file>style.css</file>
  </gresource>
  <gresource prefix="/org/burnline/Burnline/icons/scalable/apps">
    <file alias="burnline-acoustics-symbolic.svg">icons/burnline-acoustics-symbolic.svg</file>
    <file alias="burnline-drawing-symbolic.svg">icons/burnline-drawing-symbolic.svg</file>
    <file alias="burnline-firings-symbolic.svg">icons/burnline-firings-symbolic.svg</file>
    <file alias="burnline-flow-symbolic.svg">icons/burnline-flow-symbolic.svg</file>
    <file alias="burnline-port-symbolic.svg">icons/burnline-port-symbolic.svg</file>
    <file alias="burnline-scene-symbolic.svg">icons/burnline-scene-symbolic.svg</file>
    <file alias="burnline-studies-symbolic.svg">icons/burnline-studies-symbolic.svg</file>
    <file alias="org.burnline.Burnline.svg">icons/org.burnline.Burnline.svg</file>
  </gresource>
</gresources>
