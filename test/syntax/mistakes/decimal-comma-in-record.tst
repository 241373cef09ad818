// says: A number takes a decimal point, not a comma
// declares: R-9
// offers: "43.5"
run R-9 {
  T-1 passed { lasted: ⟦43,5⟧ h }
}
