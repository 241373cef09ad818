// says: `steps` takes a colon, and then a new line
// declares: T-9
test T-9 "One" {
  ⟦steps⟧
    Don't charge the "battery".
    Wait.
  verifies SYS-1
}
