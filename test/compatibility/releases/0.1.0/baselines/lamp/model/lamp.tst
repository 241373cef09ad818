test T-1 "Burn time" {
  verifies SYS-1
  applicable for Bench
  steps:
    Charge the cell fully.
    Switch to [[Steady]] mode and wait until the lamp goes dark.
      expect: The lamp never flickers.
  measure burned: Time
  require burned >= MinBurnTime
}

test T-2 "No charging when hot" {
  verifies SAF-1
  applicable for Cold
  automated: "charger.*"
  measure cutOff: Temperature
  require cutOff <= Charging.high
}

test T-3 "Fit" {
  verifies `3.1.4`
}

run R-1 "First prototype" {
  date: 2026-11-03
  by: Lead
  environment: Bench
  T-1 failed { burned: 3.5 h }
}

run R-2 "Second prototype" {
  date: 2026-11-17
  environment: Bench
  T-1 passed { burned: 5.2 h }
  T-3 skipped "No handlebar was at hand."
}
