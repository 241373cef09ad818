/** A small project with something for every page. */
export const pump = {
  'project.defs': `const MaxMass: Mass = 80 g
environment Bench "Test bench"
environment Field
person Lead "Project lead"
`,
  'system.req': `document "Pump requirements"
goal G-1 "Portable"
section "Body" {
  requirement R-1 "Mass" {
    text: "The pump shall weigh at most {{ MaxMass }}; see [[R-2]]."
    refines G-1
    method: analysis
    owner: Lead
    require Pump.mass <= MaxMass
  }
  note N-1 { text: "The cable is not counted." }
  section "Safety" {
    requirement R-2 "Cut-off" { mitigates H-1; applicable for Bench, Field }
  }
}
requirement R-3 "Quiet" { refines G-1; status: draft }
`,
  'pump.arch': `component Motor { property mass = 50 g; input power: Number }
component Screw { property mass = 2.5 g }
component Pump {
  input supply: Number
  part motor: Motor
  part screws: Screw[4]
  connect supply -> motor.power
  property mass = 12 g + total(mass)
  satisfies R-1, R-2
  modes { initial Off; Off -> On on supply when supply > 1; On -> On on supply; On -> Off after 120 s }
}
`,
  'pump.risk': `policy { unacceptable when severity >= critical and likelihood >= probable }
failure F-1 "Stall" { probability: 0.1 }
failure F-2 "Fuse holds" { probability: 0.2 }
failure F-3 "Short" { probability: 0.5 }
hazard H-1 "Fire" { caused by (F-1 and F-2) or F-3; severity: critical; likelihood: frequent; residual: remote }
`,
  'pump.tst': `test T-1 "Stall the motor" {
  verifies R-2
  steps:
    Block the rotor.
      expect: The motor stops.
  measure delay: Time
  require delay <= 2 s
}
run Run-1 { date: 2026-11-03; environment: Bench; T-1 passed { delay: 1.5 s } }
`,
};
