import { alternate, measure, printTable, WEFT, writeProject } from './measure.mjs';

const ITEM =
  'component Item { property mass: Mass; property growth = 10 %; property expected = mass * (1 + growth) }\n';

const massOf = (number) => 1 + (number % 97);

/** A budget over parts that each have a mass of their own. Its requirement holds only if the total is exact. */
function budgetOf(size, partsPerAssembly) {
  const assemblies = Array.from({ length: size / partsPerAssembly }, (_, index) => index);
  const component = (name, parts) =>
    `component ${name} {\n${parts.join('\n')}\n  property expected = total(expected)\n}\n`;
  const partsIn = (assembly) =>
    Array.from(
      { length: partsPerAssembly },
      (_, i) => `  part p${i}: Item { mass = ${massOf(assembly * partsPerAssembly + i)} g }`,
    );
  const grams = Array.from({ length: size }, (_, number) => massOf(number)).reduce((sum, mass) => sum + mass);
  return writeProject([
    [
      'item.arch',
      ITEM +
        component(
          'Whole',
          assemblies.map((index) => `  part a${index}: A${index}`),
        ),
    ],
    ['limit.req', `requirement R-1 { method: analysis; require Whole.expected == 1.1 * ${grams} g }\n`],
    ...assemblies.map((index) => [`a${index}.arch`, component(`A${index}`, partsIn(index))]),
  ]);
}

const check = (folder) => () => measure([process.execPath, WEFT, 'check', '--no-cache', folder]);

/** A budget over parts with their own values, against a tenth of it. */
export function benchParts(size, runs) {
  const layouts = { '100 in each file': () => 100, 'All in one component': (parts) => parts };
  const rows = Object.entries(layouts).map(([name, perAssembly]) => {
    const [tenth, whole] = [size / 10, size].map((parts) => check(budgetOf(parts, perAssembly(parts))));
    const { small, big } = alternate({ small: tenth, big: whole }, runs);
    const compared = (key, unit, digits) => [`${big[key].toFixed(digits)} ${unit}`, (big[key] / small[key]).toFixed(1)];
    return [name, ...compared('cpuSeconds', 's', 1), ...compared('megabytes', 'MB', 0)];
  });
  printTable(
    [`${size.toLocaleString('en')} parts`, 'CPU time', 'Against a tenth', 'Peak memory', 'Against a tenth'],
    rows,
  );
}
