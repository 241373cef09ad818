import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { generated, mainInC, runC, runTypeScript } from './toolchains.js';

const root = join(import.meta.dirname, '../../../examples/bike-computer');
const read = (pattern) =>
  Object.fromEntries(
    readdirSync(root, { recursive: true })
      .filter((path) => pattern.test(path))
      .map((path) => [path, readFileSync(join(root, path), 'utf8')]),
  );
const files = read(/\.(defs|req|arch|risk|tst|variants)$/);

const tick = (period_s) => ({ tick: { period_s } });
const battery = (level, temperature_degC, plugged) => ({ battery: { level, temperature_degC, plugged } });

/** Seconds that pass, what arrives, and the mode after it. */
const ride = [
  [1, tick(3), 'Asleep'], // 2.5 km/h is too slow.
  [1, tick(1.8), 'Riding'],
  [4.9, {}, 'Riding'],
  [0.05, tick(3), 'Riding'], // Any tick starts the five seconds anew.
  ...Array.from({ length: 49 }, () => [0.1, {}, 'Riding']),
  [0.1, {}, 'Paused'],
  [599, {}, 'Paused'],
  [1, {}, 'Asleep'],
  [1, battery(0.5, 4.9, true), 'Asleep'],
  [1, battery(0.5, 42, true), 'Charging'],
  [1, battery(0.6, 42.1, true), 'ChargeHold'],
  [60, {}, 'Asleep'],
  [1, {}, 'Asleep'], // The battery's last message does not trigger again.
  [1, battery(0.99, 20, true), 'Charging'],
  [1, battery(1, 20, true), 'Asleep'],
];
const expected = ride.map(([, , mode]) => `${mode} `).join('');

test('the C runs a ride through the modes', () => {
  const fields = (message) => Object.entries(message).map(([name, value]) => `.${name} = ${value}`);
  const steps = ride.map(([seconds, { tick, battery }]) => {
    const input = tick
      ? `.tick = &(WheelTick){ ${fields(tick)} }`
      : battery && `.battery = &(BatteryState){ ${fields(battery)} }`;
    return `controller_step(&machine, ${input ? `&(ControllerInputs){ ${input} }` : 'NULL'}, ${Math.round(seconds * 1e6)});
      printf("%s ", names[machine.mode]);`;
  });
  const main = mainInC(`
    const char *names[] = {
      [CONTROLLER_MODE_ASLEEP] = "Asleep", [CONTROLLER_MODE_RIDING] = "Riding", [CONTROLLER_MODE_PAUSED] = "Paused",
      [CONTROLLER_MODE_CHARGING] = "Charging", [CONTROLLER_MODE_CHARGE_HOLD] = "ChargeHold" };
    ControllerMachine machine;
    controller_init(&machine);
    ${steps.join('\n')}
    printf("%g %g", BIKE_COMPUTER_MASS_g, SUPPLIER_CELL_CHARGING.high_degC);`);
  expect(runC({ ...generated(files, 'c', 'City'), 'main.c': main })).toBe(`${expected}67.5 45`);
});

test('the TypeScript runs the same ride', () => {
  const steps = ride.map(
    ([seconds, inputs]) =>
      `stepController(machine, ${JSON.stringify(inputs)}, ${Math.round(seconds * 1e6)}); print(machine.mode + ' ');`,
  );
  const code = `const machine = createController();\n${steps.join('\n')}\nprint(BikeComputer_mass_g);`;
  expect(runTypeScript(generated(files, 'typescript', 'City'), code)).toBe(`${expected}67.5`);
});

test("the example's results file is what its firmware tests print", () => {
  expect(runC({ ...generated(files, 'c', 'City'), ...read(/^firmware.*\.c$/) })).toBe(
    Object.values(read(/firmware\.xml$/))[0],
  );
});
