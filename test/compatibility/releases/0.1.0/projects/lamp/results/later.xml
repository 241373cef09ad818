<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="dimmer" tests="1">
  <testcase classname="dimmer" name="dims in the cold [verifies SW-1]">
    <failure message="expected 30, got 100"/>
  </testcase>
</testsuite>
