// says: A requirement belongs in a .req file, not in a .tst file
// declares: R-1
⟦requirement⟧ R-1 "One" {
  refines G-1
}
