// says: A step must be indented deeper than `steps:`
// declares: T-9
test T-9 "One" {
  steps:
  ⟦Charge⟧ the battery.
  Wait for an hour.
  expect: It is full.
  verifies SYS-1
}
