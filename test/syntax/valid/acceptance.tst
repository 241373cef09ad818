test T-1 "Rate" {
  verifies SYS-1
  steps: // In this order.
    Fill the "syringe" from C:\new; don't shake it {gently}.

    Run [[Pump]] for {{ Duration }}.
      // Ask the lab.
      Keep the café at 20 °C, see https://example.com.
        expect: No alarm sounds.
    Write down \[[this]].
  measure lasted: Time
  require lasted >= 40 h
}

test T-2 { steps: "As in another tool"; automated: ["rate.*"] }

run R-1 {
  date: 2026-11-03
  T-1 passed { lasted: 43.5 h }
  pump.T-2 failed "Display froze"
  T-3 skipped
}
