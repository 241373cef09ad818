// says: `Verifies` is not a keyword
// declares: T-9
// offers: "verifies"
test T-9 {
  ⟦Verifies⟧ SYS-1
}
