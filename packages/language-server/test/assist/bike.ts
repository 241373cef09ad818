import { openEditor } from '../editor.js';
import { parseFixture } from '../fixture.js';

/** A small clean project in all five languages. */
export const BIKE = `
//- project.defs
// What the buyer will carry.
const MaxMass: Mass = 80 g
const MinRuntime: Time = 40 h
const Twice = 2 * MaxMass
unit furlong = 201.168 m
type Window { low: Temperature; high: Temperature }
type Rated { window: Window; source: Text? }
const Charging: Window = { low: 0 degC, high: 45 degC }
fn runtime(capacity: Charge, draw: Current): Time = capacity / draw
fn runtime(energy: Energy, draw: Power, reserve: Number): Time = energy / draw * (1 - reserve)
enum Priority { could, should, must }
attribute priority: Priority on goal, requirement = should
kind software extends requirement
rule has-owner on requirement {
  when priority == must and all(refines, parent => parent.status != dropped)
  require owner != none
}
person Lead "Power lead"
environment Bench "Test bench"
term Commute "Commute profile"
//- system.req
goal G-1 "Long rides"

section "Power" {
  requirement SYS-1 "Battery life" {
    text: "Runs the [[Commute]] for **at least** {{ MinRuntime }}."
    refines G-1
    applicable for Bench
    require runtime(Battery.capacity, Computer.draw) >= MinRuntime
    owner: Lead
  }

  requirement SYS-2 "Mass" {
    refines G-1
    mitigates HAZ-1
    method: analysis
    require Computer.mass <= MaxMass
  }
}
//- computer.arch
message Tick { period: Time }

component Battery "Cell" {
  property mass = 18 g
  property capacity = 900 mAh
  property draw = 0 mA
  satisfies SYS-1
}

component Sensor {
  property mass = 6 g
  property draw = 10 mA
  input wake: Tick
  output tick: Tick
  function Count "Count ticks"
  modes {
    initial Idle
    Idle -> Riding on wake when wake.period < 2 s
  }
}

component Computer {
  input button: Tick
  part battery: Battery
  part sensors: Sensor[2]
  connect button -> sensors.wake
  property mass = 30 g + total(mass)
  property draw = total(draw)
  satisfies SYS-2
}
//- hazards.risk
policy { unacceptable when severity >= catastrophic }
failure F-1 "Sensor fails" { probability: 0.01; affects Sensor.Count }
failure F-2 "Direct sun" { probability: 0.1 }
hazard HAZ-1 "Overheats" {
  caused by F-1 and F-2
  severity: critical
}
//- checks.tst
test T-1 "Battery life" {
  verifies SYS-1
  applicable for Bench
  steps:
    Ride the [[Commute]] for {{ MinRuntime / 2 }}.
      expect: No restart.
  measure lasted: Time
  require lasted >= MinRuntime
}

run R-1 {
  date: 2026-11-03
  environment: Bench
  T-1 passed { lasted: 44 h }
}
`;

export const openBike = (more = '', options = undefined) => openEditor(BIKE + more, options);

/** Has the editor hold a text with a `‸` in it, and gives the parameters of a request there. */
export async function typeAt(editor, path, marked) {
  const { files, cursors } = parseFixture(`//- ${path}\n${marked}`);
  await editor.type(path, files.get(path));
  return { textDocument: { uri: editor.uri(path) }, position: cursors[0].position };
}
