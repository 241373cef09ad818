run R-1 "Prototype A on the bench" {
  date: 2026-09-14
  by: TestLead
  environment: Bench
  T-3 passed { deviation: 0.6 % }
  T-7 passed { releasedAt: 84 N }
}

run R-2 "Prototype B on the bench" {
  date: 2026-11-03
  by: TestLead
  environment: Bench
  T-4 passed
  T-6 passed { stoppedAt: 44.1 degC }
}

run R-3 "Prototype B in the cold" {
  date: 2026-11-10
  by: TestLead
  environment: ColdChamber
  T-4 skipped "The chamber's window frosted over."
}

// Battery life and charging time depend on the options, so these runs say which product was tested.

run R-4 "Battery of prototype A" {
  date: 2026-09-14
  by: TestLead
  environment: Bench
  product: City
  T-1 failed "The backlight stayed on during stops." { lasted: 27 h }
}

run R-5 "Battery of prototype B" {
  date: 2026-11-03
  by: TestLead
  environment: Bench
  product: City
  T-1 passed { lasted: 41.5 h }
  T-2 passed { took: 155 min }
}

run R-6 "Battery of prototype B in the cold" {
  date: 2026-11-10
  by: TestLead
  environment: ColdChamber
  product: City
  T-1 passed { lasted: 33 h }
}

run R-7 "Prototype C on the bench" {
  date: 2026-11-24
  by: TestLead
  environment: Bench
  product: Touring
  T-1 passed { lasted: 38 h }
  T-2 passed { took: 175 min }
  T-8 passed { took: 41 s }
}

run R-8 "Prototype C in the cold" {
  date: 2026-12-01
  by: TestLead
  environment: ColdChamber
  product: Touring
  T-1 passed { lasted: 31 h }
}
