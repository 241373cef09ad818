import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { closestName } from '@weft-lang/model';
import { listed } from '@weft-lang/model/prose';
import { readBytes, WeftError } from '@weft-lang/workspace';
import { STATUSES } from '../delivery/declarations.js';
import { textOf } from '../files/text.js';
import { isObject, parseJson } from '../needs/read-needs.js';
import { quoted } from '../wording.js';
import { type ImportMap, mapFileOf } from './import-map.js';

const isText = (value: unknown): value is string => typeof value === 'string';
const isMeaning = (value: unknown): boolean =>
  isText(value) || (isObject(value) && Object.keys(value).length === 1 && isText(value.reverse));

const TABLES = new Map<string, { fits(value: unknown): boolean; expected: string }>([
  ['kinds', { fits: isText, expected: 'a kind, such as "requirement"' }],
  [
    'links',
    {
      fits: (value) => (Array.isArray(value) ? value.length > 0 && value.every(isMeaning) : isMeaning(value)),
      expected: 'a link, such as "refines" or { "reverse": "verifies" }',
    },
  ],
  ['statuses', { fits: (value) => STATUSES.includes(value as string), expected: listed(STATUSES.map(quoted), 'or') }],
]);
const LISTS = ['hide', 'external'];

/** The map that the user keeps beside a delivery. */
export function mapBeside(folder: string, name: string): ImportMap | undefined {
  const path = join(folder, mapFileOf(name));
  return existsSync(path) ? readMap(path) : undefined;
}

export function readMap(path: string): ImportMap {
  const bytes = readBytes(path);
  try {
    return checked(parseJson(textOf(bytes).text));
  } catch (error) {
    if (!(error instanceof WeftError)) throw error;
    const hint = /cut short/.test(error.message) ? 'Look for a missing } or ].' : error.hint;
    throw new WeftError(`The map ${basename(path)} has a fault: ${error.message}`, hint);
  }
}

function checked(map: unknown): ImportMap {
  if (!isObject(map)) throw new WeftError('it is no JSON object');
  for (const [part, content] of Object.entries(map)) {
    const table = TABLES.get(part);
    if (table) {
      if (!isObject(content)) throw new WeftError(`"${part}" must be an object, with a name before each meaning`);
      const wrong = Object.entries(content).find(([, value]) => value !== null && !table.fits(value));
      if (wrong) throw new WeftError(`${quoted(wrong[0])} under "${part}" must be ${table.expected}`);
    } else if (!LISTS.includes(part)) {
      const parts = [...TABLES.keys(), ...LISTS];
      const near = closestName(part, parts);
      throw new WeftError(
        `${quoted(part)} is no part of a map`,
        near ? `Did you mean "${near}"?` : `A map has ${listed(parts, 'and')}.`,
      );
    } else if (!Array.isArray(content) || !content.every(isText))
      throw new WeftError(`"${part}" must be a list of names`);
  }
  return map;
}
