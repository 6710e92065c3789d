<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/burnline/widgets">
    <file>bl-output-chooser.ui</file>
    <file>bl-summary-view.ui</file>
    <file>bl-timeline-bar.ui</file>
  </gresource>
</gresources>
