import { groupBy } from '@weft-lang/model/multimap';
import { shortened } from '@weft-lang/model/prose';
import type { Entry } from '../catalogue.js';
import type { Step } from '../diagrams/neighbourhood.js';
import { lines } from '../html/facts.js';
import { verdictIn, tag } from '../html/marks.js';
import { type Content, markup } from '../html/markup.js';
import { type Column, table } from '../html/table.js';
import { asLabel } from '../html/wording.js';
import type { View } from './browser.js';
import { grids } from './grid.js';
import type { Register } from './register.js';

/** These have a column each. If a project has none of them, its commonest types of link take their place. */
const TRACES = ['refines', 'satisfies', 'verifies'];
const TRACED = ['goal', 'requirement', 'hazard'];

/** A row for each item with its links in both directions, or a grid of the links of one type. */
export function matrixView(register: Register): View {
  const { linkTypes, links, entries } = register.catalogue;
  const counts = groupBy(links, ([, , type]) => linkTypes[type].name);
  const types = [...counts.keys()].sort((a, b) => counts.get(b)!.length - counts.get(a)!.length);
  const standard = TRACES.filter((type) => counts.has(type));
  const ownColumns = standard.length > 0 ? standard : types.slice(0, 3);
  const reverses = new Map(linkTypes.map(({ name, reverse }) => [name, reverse]));

  const ends = (steps: Step<Entry>[]): Content => lines(steps.map((step) => register.end(step)));
  const byType = (steps: Step<Entry>[], label: (type: string) => string): Content =>
    [...groupBy(steps, ({ type }) => type)].map(
      ([type, group]) => markup`<div class="relation">${label(type)}</div>${ends(group)}`,
    );
  const columns: Column<Entry>[] = [
    {
      heading: 'Item',
      cell: (entry) => markup`${register.link(entry)}<div>${shortened(entry.title ?? entry.text ?? '', 90)}</div>`,
      style: 'quarter',
    },
    {
      heading: 'Verdict',
      cell: ({ verdict, worstIn, status }) =>
        verdict ? verdictIn(verdict, worstIn) : status === 'dropped' && tag(status),
      style: 'tight',
      optional: true,
    },
    {
      heading: 'Traces to',
      cell: (entry) => byType(register.outgoing(entry), (type) => asLabel(type).toLowerCase()),
      optional: true,
    },
    ...ownColumns.map((type) => ({
      heading: reverses.get(type),
      cell: (entry: Entry) => ends(register.incoming(entry).filter((step) => step.type === type)),
    })),
    {
      heading: 'Other links to it',
      cell: (entry) =>
        byType(
          register.incoming(entry).filter(({ type }) => !ownColumns.includes(type)),
          (type) => reverses.get(type)!.toLowerCase(),
        ),
      optional: true,
    },
  ];
  const kindOf = ({ kind, base }: Entry): string => base ?? kind;
  const isTraced = (entry: Entry): boolean => TRACED.includes(kindOf(entry));
  const hasTraced = register.items.some(isTraced);
  const isLinked = (entry: Entry): boolean => register.incoming(entry).length + register.outgoing(entry).length > 0;

  return {
    choice: {
      name: 'grid',
      label: 'Show',
      options: [['', 'All links'], ...types.map((type): [string, string] => [type, `Grid: ${type}`])],
    },
    pageSize: 40,
    rows(matches, { grid, kind, search, document }) {
      if (!grid)
        return matches.filter(
          (entry) => isTraced(entry) || ((!hasTraced || kind || search || document) && isLinked(entry)),
        );
      // Items of the same kind as the targets are rows too: an empty row is the gap that a grid is read for.
      const kinds = new Set(counts.get(grid)?.map(([, target]) => kindOf(entries[target])));
      return matches.filter(
        (entry) =>
          kinds.has(kindOf(entry)) &&
          (entry.status !== 'dropped' || register.incoming(entry).some(({ type }) => type === grid)),
      );
    },
    render: (rows, { grid }) => (grid ? grids(register, rows, grid) : table('Traceability matrix', rows, columns)),
  };
}
