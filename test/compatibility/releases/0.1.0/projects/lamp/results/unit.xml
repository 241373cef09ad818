<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="dimmer" tests="3">
    <testcase classname="dimmer" name="dims at 10% [verifies SW-1]"/>
    <testcase classname="dimmer" name="stays bright at 11%">
      <properties><property name="verifies" value="SW-1"/></properties>
    </testcase>
    <testcase classname="dimmer" name="starts"/>
  </testsuite>
</testsuites>
