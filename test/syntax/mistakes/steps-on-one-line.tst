// says: `steps` takes a colon, and then a new line
// declares: T-9
test T-9 "One" {
  ⟦steps⟧: Charge the battery.
    Wait for an hour.
  verifies SYS-1
}
