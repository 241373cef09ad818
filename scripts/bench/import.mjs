import { join } from 'node:path';
import { alternate, measure, printTable, WEFT, writeProject } from './measure.mjs';

/** A list with a text of two lines, a choice, a number and a link in each row. */
function csvOf(size) {
  const row = (number) =>
    `R-${number},Part ${number},"The part ${number} shall carry 2*m*g:\n> ${number % 90} N",${'ABCD'[number % 4]},${number % 500},${number > 9 ? `R-${Math.floor(number / 10)}` : ''}`;
  return ['ID,Title,Text,ASIL,Cost,Parent', ...Array.from({ length: size }, (_, index) => row(index + 1)), ''].join(
    '\n',
  );
}

const importInto = (folder, file) => measure([process.execPath, WEFT, 'import', file, '--out', folder]);

/** The list as a CSV file, and as the workbook that LibreOffice saves of it. */
function tablesOf(size) {
  const folder = writeProject([['list.csv', csvOf(size)]]);
  const profile = `-env:UserInstallation=file://${folder}/profile`;
  measure([
    'soffice',
    profile,
    '--headless',
    '--infilter=csv:44,34,76',
    '--convert-to',
    'xlsx',
    '--outdir',
    folder,
    join(folder, 'list.csv'),
  ]);
  return { CSV: join(folder, 'list.csv'), XLSX: join(folder, 'list.xlsx') };
}

/** A first import of a table, against that of a tenth of it. */
export function benchImport(size, runs) {
  const [tenth, whole] = [size / 10, size].map(tablesOf);
  const rows = Object.keys(whole).map((format) => {
    const { small, big } = alternate(
      {
        small: () => importInto(writeProject([]), tenth[format]),
        big: () => importInto(writeProject([]), whole[format]),
      },
      runs,
    );
    const compared = (key, unit, digits) => [`${big[key].toFixed(digits)} ${unit}`, (big[key] / small[key]).toFixed(1)];
    return [
      format,
      ...compared('seconds', 's', 1),
      ...compared('cpuSeconds', 's', 1),
      ...compared('megabytes', 'MB', 0),
    ];
  });
  const against = 'Against a tenth';
  printTable([`${size.toLocaleString('en')} rows`, 'Time', against, 'CPU time', against, 'Peak memory', against], rows);
}
