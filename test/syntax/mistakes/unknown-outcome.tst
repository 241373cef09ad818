// says: `passed`, `failed` or `skipped` must follow `T-3`
// declares: R-9
run R-9 {
  T-3 ⟦ok⟧
}
