export const BIKE = {
  'a.defs': 'enum CellSize { small, large }',
  'a.variants': `option Gps "Satellite receiver" {
  option Compass
}
option Cell: CellSize = small
require Gps implies Cell == large
product Basic "City"
product Pro "Touring" { Gps: true; Cell: large }
`,
  'a.arch': `component Receiver { when Gps; property mass = 9 g }
component Board { property mass = 20 g }
component Computer {
  part board: Board
  part gps: Receiver when Gps
  property mass = total(mass)
  property capacity = if Cell == large then 1200 mAh else 700 mAh
  satisfies SYS-1
  satisfies SYS-9 when Gps
}
`,
  'a.req': `goal G-1 "Light"
requirement SYS-1 "Mass" { refines G-1; method: analysis; require Computer.mass <= 30 g }
requirement SYS-9 "Position" { when Gps; refines G-1 }
`,
  'a.tst': 'test T-9 { when Gps; verifies SYS-9 }\nrun R-1 { T-9 passed }\n',
};
