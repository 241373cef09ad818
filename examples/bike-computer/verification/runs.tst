run R-1 "Prototype A on the bench" {
  date: 2026-09-14
  by: TestLead
  environment: Bench
  T-1 failed "The backlight stayed on during stops." { lasted: 27 h }
  T-3 passed { deviation: 0.6 % }
  T-7 passed { releasedAt: 84 N }
}

run R-2 "Prototype B on the bench" {
  date: 2026-11-03
  by: TestLead
  environment: Bench
  T-1 passed { lasted: 41.5 h }
  T-2 passed { took: 155 min }
  T-4 passed
  T-6 passed { stoppedAt: 44.1 degC }
}

run R-3 "Prototype B in the cold" {
  date: 2026-11-10
  by: TestLead
  environment: ColdChamber
  T-1 passed { lasted: 33 h }
  T-4 skipped "The chamber's window frosted over."
}
