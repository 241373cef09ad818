// says: `steps` takes a colon, and then a new line
// declares: T-9
test T-9 {
  ⟦steps⟧ {
    Do it.
    Wait a bit.
  }
}
