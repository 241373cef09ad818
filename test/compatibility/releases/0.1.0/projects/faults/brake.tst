test T-1 "Stopping distance" {
  verifies B-2
  measure distance: Length
  require distance <= 7 m
}

run R-1 {
  date: 2026-10-01
  T-1 passed { distance: 7.4 m }
}
