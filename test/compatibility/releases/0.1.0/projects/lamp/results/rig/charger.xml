<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="charger" tests="1">
  <testcase classname="charger" name="stops when hot">
    <properties><property name="cutOff" value="43.5 degC"/></properties>
  </testcase>
</testsuite>
