import { alternate, measure, printTable, WEFT, writeProject } from './measure.mjs';
import { familyWorkload, workloads } from './workloads.mjs';

/** Ten products against one, and against the same items without any option. */
export function benchProducts(size, runs) {
  const family = writeProject(familyWorkload(size, 10));
  const check =
    (folder, ...more) =>
    () =>
      measure([process.execPath, WEFT, 'check', '--no-cache', folder, ...more]);
  const cases = {
    'No options': check(writeProject(workloads.traced(size))),
    'One product': check(writeProject(familyWorkload(size, 1))),
    'One of ten, with `--product`': check(family, '--product', 'P1'),
    'Ten products': check(family),
  };
  const results = alternate(cases, runs);
  const rows = Object.entries(results).map(([name, result]) => {
    const compared = (key, unit, digits) => [
      `${result[key].toFixed(digits)} ${unit}`,
      (result[key] / results['One product'][key]).toFixed(2),
    ];
    return [name, ...compared('cpuSeconds', 's', 1), ...compared('megabytes', 'MB', 0)];
  });
  printTable(
    [`${size.toLocaleString('en')} items`, 'CPU time', 'Of one product', 'Peak memory', 'Of one product'],
    rows,
  );
}
