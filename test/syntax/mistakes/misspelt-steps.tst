// says: `Steps` is not a keyword
// declares: T-9
// offers: "steps"
test T-9 {
  ⟦Steps⟧:
    Charge the battery.
    Wait.
}
