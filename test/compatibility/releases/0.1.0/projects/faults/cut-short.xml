<testsuite name="brake">
  <testcase classname="brake" name="stops"