import type { Waiver } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { counted } from '@weft-lang/model/prose';
import { idLink, location } from '../document/references.js';
import { breakable, tag } from '../html/marks.js';
import { type Content, joined, markup } from '../html/markup.js';
import { type Column, table } from '../html/table.js';
import { asLabel } from '../html/wording.js';
import type { Page, Site } from '../site/site.js';

/** The heading of each kind, what its rows name, and what such a waiver does. */
const KINDS: Record<string, [heading: string, name: string, effect: string] | undefined> = {
  'weft-ignore': ['Silenced checks', 'Check', 'A comment in a file switches the check off in one place.'],
  'rule turned down': ['Rules turned down', 'Rule', 'The settings lower the rule for the whole project.'],
  'ignored failure': [
    'Ignored failures',
    'Pattern',
    'A failed JUnit case that matches, and counts for no item, does not stop a release.',
  ],
  'result carried over': [
    'Results carried over',
    'Test',
    'The result counts although the procedure or the code has changed since it was obtained.',
  ],
  'run carried over': [
    'Runs carried over',
    'Environment',
    'The results of the run count although its environment has changed since.',
  ],
};

export function waiversPage(site: Site): Page | undefined {
  const { waivers, reviewIgnores } = site.project;
  if (waivers.length + reviewIgnores.length === 0) return undefined;
  const unexplained = waivers.filter(({ reason }) => reason === undefined).length;
  const lead =
    waivers.length === 0
      ? 'No check is silenced or turned down, no failure is ignored, and no result is carried over.'
      : `The project overrules Weft in ${counted(waivers.length, 'place')}${unexplained > 0 ? `, ${unexplained} of them without a reason` : ''}.`;
  const sections = [...groupBy(waivers, ({ kind }) => kind)].map(([kind, group]) => {
    const [heading, name, effect] = KINDS[kind] ?? [asLabel(kind), 'Name', ''];
    return markup`<h2>${heading}</h2><p>${effect}</p>${table(heading, group, [
      { heading: name, cell: waiverName, style: 'quarter' },
      ...waiverColumns<Waiver>(site, (waiver) => waiver),
    ])}`;
  });
  const unreviewed =
    reviewIgnores.length > 0 &&
    markup`<h2>Attributes outside reviews</h2>
      <p>A change to these makes no link suspect: ${joined(reviewIgnores.map((name) => markup`<code>${name}</code>`))}.</p>`;
  return {
    name: 'waivers',
    title: 'Waivers',
    body: markup`<h1>Waivers</h1><p class="lead">${lead}</p>${sections}${unreviewed}`,
  };
}

export function waiverName({ name, severity }: Waiver): Content {
  return [markup`<code>${breakable(name)}</code>`, severity && [' ', tag(severity)]];
}

export function waiverColumns<Row>(site: Site, of: (row: Row) => Waiver): Column<Row>[] {
  const place = ({ holder, at }: Waiver): Content => [
    holder?.id && [
      holder.form === 'item' ? idLink(site, holder) : markup`<span class="id">${holder.id}</span>`,
      markup`<br>`,
    ],
    at ? location(site, at.file, at.span) : markup`<span class="place">weft.json</span>`,
  ];
  return [
    { heading: 'Reason', cell: (row) => of(row).reason ?? tag('no reason given', 'open'), style: 'wide most' },
    { heading: 'Where', cell: (row) => place(of(row)), style: 'quarter' },
  ];
}
