import { shortened } from '@weft-lang/model/prose';
import type { Entry } from '../catalogue.js';
import { verdictIn, tag } from '../html/marks.js';
import { joined, markup } from '../html/markup.js';
import { table } from '../html/table.js';
import type { View } from './browser.js';
import type { Register } from './register.js';

const { compare } = new Intl.Collator('en', { numeric: true });

const SORT_KEYS = new Map<string, (entry: Entry) => string | undefined>([
  ['id', ({ id }) => id],
  ['title', ({ title }) => title],
  ['kind', ({ kind }) => kind],
  ['status', ({ status }) => status],
  ['verdict', ({ verdict }) => verdict],
]);

export function itemView(register: Register): View {
  const orders = new Map<string, Entry[]>();
  return {
    choice: {
      name: 'sort',
      label: 'Sort by',
      options: [
        ['', 'Default'],
        ['id', 'ID'],
        ['title', 'Title'],
        ['kind', 'Kind'],
        ['status', 'Status'],
        ['verdict', 'Verdict'],
      ],
    },
    pageSize: 50,
    rows(entries, { sort }) {
      const keyOf = SORT_KEYS.get(sort);
      if (!keyOf) return entries;
      // Collating is slow, so it is done once and not at every keystroke.
      if (!orders.has(sort)) {
        orders.set(
          sort,
          [...register.items].sort(
            (a, b) => Number(!keyOf(a)) - Number(!keyOf(b)) || compare(keyOf(a) ?? '', keyOf(b) ?? ''),
          ),
        );
      }
      const wanted = new Set(entries);
      return orders.get(sort)!.filter((entry) => wanted.has(entry));
    },
    render: (rows) =>
      table('Items', rows, [
        { heading: 'ID', cell: (entry) => register.link(entry) },
        {
          heading: 'Title and text',
          cell: ({ title, text, change }) => [
            joined([title, change && tag(change, 'change')], ' '),
            text && markup`<div class="${title && 'detail'}">${shortened(text, 180)}</div>`,
          ],
          style: 'wide most',
        },
        { heading: 'Kind', cell: ({ kind }) => kind },
        { heading: 'Status', cell: ({ status }) => status, optional: true },
        { heading: 'Document', cell: ({ document }) => register.catalogue.documents[document!].title, style: 'quiet' },
        {
          heading: 'Verdict',
          cell: ({ verdict, worstIn }) => verdict && verdictIn(verdict, worstIn),
          style: 'tight',
          optional: true,
        },
      ]),
  };
}
