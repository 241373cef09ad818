/** What `weft init` writes: a little of each language, with every link in place. */
export const starterProject: Record<string, string> = {
  'weft.json': `{
  "sources": ["src/**"],
  "rules": {}
}
`,
  'project.defs': `// Figures and people that the other files share.

const MaxMass: Mass = 150 g
const MinRuntime: Time = 8 h

stakeholder Reader "Someone who reads in bed"
`,
  'system.req': `document "Reading lamp: system requirements"

goal G-1 "Read anywhere, all night" {
  stakeholders: Reader
}

requirement SYS-1 "Runtime" {
  text: "The lamp shall shine for at least {{ MinRuntime }} on one charge."
  refines G-1
  // Set the LED's draw in lamp.arch to 200 mA, and run "weft check" again.
  require Battery.capacity / Led.draw >= MinRuntime
}

requirement SYS-2 "Mass" {
  text: "The lamp shall weigh at most {{ MaxMass }}."
  refines G-1
  method: analysis
  require Lamp.mass <= MaxMass
}

requirement SYS-3 "Cool to the touch" {
  text: "The lamp shall switch off when its housing reaches {{ 45 degC }}."
  mitigates HAZ-1
}
`,
  'lamp.arch': `component Battery {
  property mass = 25 g
  property capacity = 1200 mAh
  satisfies SYS-1
}

component Led "LED with a thermal switch" {
  property mass = 5 g
  property draw = 100 mA
  satisfies SYS-3
}

component Lamp {
  part battery: Battery
  part led: Led
  property mass = 90 g + total(mass) // The housing is 90 g.
  satisfies SYS-2
}
`,
  'hazards.risk': `policy {
  unacceptable when severity >= serious and likelihood >= occasional
}

hazard HAZ-1 "A covered lamp burns the skin" {
  affects Led
  severity: serious
  likelihood: occasional
  residual: improbable
}
`,
  'acceptance.tst': `test T-1 "Runtime" {
  verifies SYS-1
  steps:
    Charge the battery fully.
    Leave the lamp on until it goes dark.
  measure lasted: Time
  require lasted >= MinRuntime
}

test T-2 "Covered lamp" {
  verifies SYS-3
  steps:
    Switch the lamp on, and cover it with a blanket.
      expect: It switches off as [[SYS-3]] demands.
}

// T-2 has no result yet, so SYS-3 and HAZ-1 are open.
run R-1 "First prototype" {
  date: 2026-01-15
  T-1 passed { lasted: 11.5 h }
}
`,
};
