// says: A date is written year-month-day
// declares: R-9
// offers: "2026-11-03"
run R-9 {
  date: ⟦3.11.2026⟧
}
