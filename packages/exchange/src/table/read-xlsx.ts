import { select } from '../files/xml.js';
import { quoted } from '../wording.js';
import type { Sheet } from './sheet.js';
import { NumberFormats } from './xlsx/numbers.js';
import { damaged, isTrue, Parts, relationIdOf } from './xlsx/parts.js';
import { readRuns, type Run } from './xlsx/rich-text.js';
import { readStyles } from './xlsx/styles.js';
import { readWorksheet } from './xlsx/worksheet.js';

const WORKBOOK = 'xl/workbook.xml';

/**
 * The sheets of an unpacked workbook, as a spreadsheet shows them. The reader is our own because the maintained
 * libraries give a cell's value, and drop its runs, its font or whether it is hidden.
 */
export function readXlsx(members: Map<string, Uint8Array>): Sheet[] {
  const parts = new Parts(members);
  const [workbook, relations] = [parts.read(WORKBOOK), parts.relationsOf(WORKBOOK)];
  const pathOf = (type: string): string =>
    relations.find((relation) => relation.type === type)?.path ?? `xl/${type}.xml`;
  const strings: Run[][] = [];
  parts.read(pathOf('sharedStrings'), { name: 'si', take: (string) => strings.push(readRuns(string)) });
  const shared = {
    strings,
    styles: readStyles(parts.read(pathOf('styles'))),
    formats: new NumberFormats(isTrue(select(workbook, 'workbookPr')[0]?.attributes.date1904)),
  };
  const sheets = select(workbook, 'sheets', 'sheet').flatMap((sheet): Sheet | [] => {
    const { name = '', state = 'visible' } = sheet.attributes;
    const relation = relations.find(({ id }) => id === relationIdOf(sheet));
    // Excel lists the modules of old macros as hidden sheets that lead nowhere.
    if (!relation && state !== 'visible') return [];
    if (!relation) throw damaged(`it lacks the sheet ${quoted(name)}`);
    return { ...readWorksheet(relation.path, parts, shared), name, isHidden: state !== 'visible' };
  });
  if (sheets.length === 0) throw damaged('it has no sheet');
  return sheets;
}
