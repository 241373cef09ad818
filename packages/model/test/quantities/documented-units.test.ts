import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { namedDimensions } from '../../src/data/quantities/dimension.js';
import { unitDefinitions } from '../../src/data/quantities/unit-table.js';

test('the manual lists every built-in unit and dimension', () => {
  const page = readFileSync(new URL('../../../../docs/units.md', import.meta.url), 'utf8');
  const names = [...unitDefinitions.map(({ symbols }) => symbols[0]), ...namedDimensions.keys()];
  expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});
