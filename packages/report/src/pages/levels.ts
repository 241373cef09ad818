import { coverageByLevel, type Level } from '@weft-lang/model';
import { grouped } from '@weft-lang/model/prose';
import { idLinks } from '../document/references.js';
import { bar } from '../html/bar.js';
import { type Content, markup } from '../html/markup.js';
import { table } from '../html/table.js';
import type { Site } from '../site/site.js';

const MOST_NAMED = 6;

/** For the overview. Nothing in a project without `needs`. */
export function levelTable(site: Site): Content {
  const levels = coverageByLevel(site.items);
  if (levels.length === 0) return undefined;
  const lacking = ({ kind, uncovered }: Level): Content => [
    idLinks(site, uncovered.slice(0, MOST_NAMED)),
    uncovered.length > MOST_NAMED &&
      markup` and <a href="${site.itemsHref({ kind, gap: 'uncovered' })}">${grouped(uncovered.length - MOST_NAMED)} more</a>`,
  ];
  const covered = ({ total, uncovered }: Level): number => total - uncovered.length;
  return markup`<h2>Coverage by level</h2>${table('Coverage by level', levels, [
    { heading: 'Kind', cell: ({ kind }) => markup`<a href="${site.itemsHref({ kind })}">${kind}</a>` },
    { heading: 'Needs', cell: ({ level }) => level },
    { heading: 'Covered', cell: (row) => `${grouped(covered(row))} of ${grouped(row.total)}`, style: 'figure' },
    {
      heading: markup`<span class="unseen">Share</span>`,
      cell: (row) => bar({ passed: covered(row), open: row.uncovered.length }),
      style: 'chart',
    },
    { heading: 'Not covered', cell: lacking, style: 'wide', optional: true },
  ])}`;
}
