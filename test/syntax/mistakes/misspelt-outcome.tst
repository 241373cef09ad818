// says: `pased` is not a keyword
// declares: R-9
// offers: "passed"
run R-9 {
  T-1 ⟦pased⟧ { lasted: 50 h }
}
