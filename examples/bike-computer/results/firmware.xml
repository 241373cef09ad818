<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="firmware">
  <testcase classname="speed" name="steady wheel"/>
  <testcase classname="speed" name="stopped wheel"/>
  <testcase classname="speed" name="contact bounce"/>
  <testcase classname="charging" name="allowed at room temperature"/>
  <testcase classname="charging" name="refused when cold"/>
  <testcase classname="charging" name="refused when hot"/>
  <testcase classname="modes" name="pauses when the wheel stops [verifies SW-3]"/>
  <testcase classname="modes" name="sleeps after a long pause [verifies SW-4]"/>
</testsuite>
