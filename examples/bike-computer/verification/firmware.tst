// Unit tests that run on the build machine. Their results are in results/firmware.xml.
package firmware

test UT-1 "Speed calculation" {
  verifies SW-1, SW-2
  automated: "speed.*"
  file: "firmware/test/unit_tests.c"
}

test UT-2 "Charge control" {
  verifies SW-5
  automated: "charging.*"
  file: "firmware/test/unit_tests.c"
}
