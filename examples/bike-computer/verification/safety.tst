test T-6 "Charger cut-off without firmware" {
  verifies SAF-2
  steps:
    Hold the controller in reset, and force the charger's enable line high.
    Warm the cell by 1 K a minute while it charges.
      expect: The charging current falls to zero.
  measure stoppedAt: Temperature
  require stoppedAt <= supplier.cell.Charging.high
}

test T-7 "Pull on the mount" {
  verifies SAF-3
  steps:
    Fit the mount to a 31.8 mm bar and click the head unit in.
    Pull upward, forward and sideways until the head unit comes free.
    Record the smallest of the three forces.
  measure releasedAt: Force
  require releasedAt >= Mount.retention
}
