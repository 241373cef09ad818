import { fieldName } from '../delivery/field-names.js';
import { bareLabel } from '../delivery/spelling.js';
import { UniqueNames } from '../delivery/unique-names.js';
import type { Column } from './layout.js';
import { columnLetter } from './sheet.js';

/** The first release spelled a name with `snakeCase`. */
export function attributeName({ header, index }: Pick<Column, 'header' | 'index'>, spell = fieldName): string {
  const name = spell(bareLabel(header), 'column');
  if (name === 'column') return `column_${columnLetter(index).toLowerCase()}`;
  return /^(req(uirement)?_)?(rationale|justification)$/.test(name) ? 'rationale' : name;
}

/**
 * Names the columns of several tables. Two columns share a name only if they are in different tables, and their
 * headers differ in nothing but spaces, punctuation and capitals.
 */
export function nameColumns(tables: Column[][]): Map<Column, string> {
  const [unique, known, names] = [new UniqueNames(), new Map<string, string>(), new Map<Column, string>()];
  for (const columns of tables) {
    const meanings = new UniqueNames();
    for (const column of columns) {
      const wanted = attributeName(column);
      const signs =
        bareLabel(column.header)
          .toLowerCase()
          .match(/[\p{L}\p{N}\p{S}#′″]|(?<=\S)\/(?=\S)/gu) ?? [];
      const meaning = meanings.claim(wanted === 'rationale' ? wanted : `${wanted} ${signs.join('')} `);
      if (!known.has(meaning)) known.set(meaning, unique.claim(wanted));
      names.set(column, known.get(meaning)!);
    }
  }
  return names;
}
