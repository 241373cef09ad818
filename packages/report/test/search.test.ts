import { expect, test } from 'vitest';
import { Search } from '../src/client/search.js';

const search = new Search([
  { id: 'R-10', kind: 'goal', title: 'Größe des Geräts', text: 'See R-1.' },
  { id: 'R-2', kind: 'goal', text: 'The life of the battery', more: 'must' },
  { id: 'pump.R-1', kind: 'goal', title: 'Battery life' },
  { id: 'R-3', kind: 'goal', text: '電池の寿命は (40 h) 以上' },
]);

test.each([
  ['r-1', ['pump.R-1', 'R-10']],
  ['battery life', ['pump.R-1', 'R-2']],
  ['"battery life"', ['pump.R-1']],
  ['battery must', ['R-2']],
  ['grosse gerat', ['R-10']],
  ['寿命', ['R-3']],
  ['(40', ['R-3']],
  ['.*', []],
  ['  ', ['R-10', 'R-2', 'pump.R-1', 'R-3']],
])('%s finds %j', (query, ids) => {
  expect(search.find(query).map(({ id }) => id)).toEqual(ids);
});
