test T-1 "Battery life" {
  verifies SYS-1
  applicable for Bench, ColdChamber
  steps:
    Charge the battery fully, at room temperature.
    Leave the computer in the test environment for two hours.
    Replay the [[RideProfile]] until the display goes dark.
      Note the time at the start and at the end.
      expect: The computer never restarts.
  measure lasted: Time
  require lasted >= MinRuntime
}

test T-2 "Charging time" {
  verifies SYS-3
  steps:
    Run the computer until it switches off.
    Connect it to a 5 V supply that is limited to 500 mA.
      expect: The display shows a full battery within {{ MaxChargeTime }}.
  measure took: Time
  require took <= MaxChargeTime
}

test T-3 "Speed against a reference wheel" {
  verifies SYS-4
  steps:
    Drive the wheel at {{ MovingSpeed }}, at 25 km/h and at {{ MaxSpeed }}.
      Compare the display with the bench's encoder at each speed.
    Record the largest deviation.
  measure deviation: Number
  require abs(deviation) <= SpeedTolerance
}

test T-4 "Reading the display" {
  verifies SYS-6
  applicable for Bench, ColdChamber
  steps:
    Leave the computer in the test environment for two hours.
    Change the wheel's speed every five seconds.
      expect: Each new speed can be read from 80 cm away.
}

test T-5 "Immersion" {
  text: "Needs a housing from the production mould. The printed prototypes are porous."
  verifies SYS-8
  steps:
    Hold the head unit under 1 m of water for 30 minutes.
    Dry it and open it.
      expect: The indicator paper inside is still white.
}

test T-8 "Time to the first position" {
  when Gps
  verifies SYS-11
  steps:
    Leave the computer asleep for a day, then feed it the signal of an open sky.
    Turn the wheel, and time how long it takes to show a position.
  measure took: Time
  require took <= MaxFixTime
}
