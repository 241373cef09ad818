test T-1 {
  verifies R-1, R-2
}

run Run-1 {
  date: 2026-11-03
  revision: "Board B, which is no git revision"
  product: Pro
  T-1 passed
}
