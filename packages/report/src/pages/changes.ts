import {
  type Change,
  codeNameOf,
  diffProjects,
  type Entity,
  type FieldChange,
  type Item,
  nounOf,
  type ProjectDiff,
  type Verdict,
  type WaiverChange,
} from '@weft-lang/model';
import { counted, grouped } from '@weft-lang/model/prose';
import { diffWordsWithSpace } from 'diff';
import { standing } from '../document/evidence.js';
import { idLink, location, named } from '../document/references.js';
import { type Fact, factList, folded } from '../html/facts.js';
import { badge, tag } from '../html/marks.js';
import { type Content, joined, markup } from '../html/markup.js';
import { table } from '../html/table.js';
import { asLabel } from '../html/wording.js';
import { plainTitle } from '../outline.js';
import { sectionsByProduct } from '../products/merge.js';
import type { Page, Site } from '../site/site.js';
import { waiverColumns, waiverName } from './waivers.js';

const STATUSES: Change['status'][] = ['changed', 'added', 'removed', 'renamed', 'moved'];
/** Two texts that differ in more words than this are shown one after the other. */
const MOST_EDITS = 200;
const MOST_AFFECTED = 12;

const anchorOfChange = (site: Site, item: Item): string => `:changes:${site.anchor(item)}`;

export function changeMark(site: Site, item: Item): Content {
  const change = site.changes.get(item);
  if (!change) return undefined;
  const href = site.pageHref('changes', anchorOfChange(site, item));
  return markup`<a class="tag change" href="${href}" title="Since ${site.baseline!.name}">${change.status}</a>`;
}

export function changesPage(site: Site): Page | undefined {
  if (!site.baseline) return undefined;
  const { name, diff } = site.baseline;
  const groups = STATUSES.map((status) => ({
    status,
    changes: diff.changes.filter((change) => change.status === status),
  })).filter(({ changes }) => changes.length > 0);
  const counts = groups.map(({ status, changes }) => `${grouped(changes.length)} ${status}`).join(', ');
  const body = markup`<h1>Changes since ${name}</h1>
    <p class="lead">${counts || 'No item or definition has changed'}.</p>
    ${sectionsByProduct(site, (one) => consequences(one, name, one === site ? diff : diffOfProduct(one)))}${besides(site, name, diff)}
    ${groups.map(({ status, changes }) => markup`<h2>${asLabel(status)}</h2>${changes.map((change) => changeEntry(site, change))}`)}`;
  return { name: 'changes', title: 'Changes', body };
}

/** A product that the baseline does not have is compared with the configuration that it has now. */
function diffOfProduct({ project, baseline }: Site): ProjectDiff {
  const { product, configuration } = project.family.viewpoint!;
  const { family } = baseline!.project;
  if (!family.varies) return diffProjects(baseline!.project, project);
  return diffProjects(family.view((product && family.product(product.name)) ?? configuration), project);
}

function consequences(site: Site, name: string, { verdicts, margins, values }: ProjectDiff): Content[] {
  const verdict = (value: Verdict | undefined): Content => (value ? badge(value) : 'none');
  const section = <Row>(
    heading: string,
    rows: Row[],
    subject: (row: Row) => Content,
    sides: (row: Row) => Content[],
  ): Content =>
    rows.length > 0 &&
    markup`<h2>${heading}s</h2>${table(`${heading}s`, rows, [
      { heading: heading === 'Value' ? 'Name' : 'Item', cell: subject, style: 'most' },
      { heading: `At ${name}`, cell: (row) => sides(row)[0], style: 'quarter' },
      { heading: 'Now', cell: (row) => sides(row)[1], style: 'quarter' },
    ])}`;
  return [
    section(
      'Verdict',
      verdicts,
      ({ item }) => named(site, item),
      ({ before, after }) => [before, after].map(verdict),
    ),
    section(
      'Margin',
      margins,
      ({ item }) => named(site, item),
      ({ before, after }) => [before, after].map(standing),
    ),
    section(
      'Value',
      values,
      (value) => markup`<code>${value.name}</code>`,
      ({ before, after }) => [before ?? 'unknown', after ?? 'unknown'],
    ),
  ];
}

function besides(site: Site, name: string, { waivers, others }: ProjectDiff): Content {
  return [
    waivers.length > 0 &&
      markup`<h2>Waivers</h2>${table('Waivers', waivers, [
        {
          heading: 'Waiver',
          cell: ({ waiver }) => [asLabel(waiver.kind), markup`<br>`, waiverName(waiver)],
          style: 'quarter',
        },
        { heading: 'Change', cell: ({ status }) => status },
        ...waiverColumns<WaiverChange>(site, ({ waiver }) => waiver),
      ])}`,
    others.length > 0 &&
      markup`<h2>Other changes</h2>${table('Other changes', others, [
        { heading: 'Subject', cell: ({ topic, subject }) => [tag(topic), ' ', subject], style: 'most' },
        { heading: `At ${name}`, cell: ({ before }) => before ?? 'none', style: 'quarter' },
        { heading: 'Now', cell: ({ after }) => after ?? 'none', style: 'quarter' },
      ])}`,
  ];
}

function nameOf(site: Site, entity: Entity): Content {
  if (entity.form === 'item') return idLink(site, entity);
  if (entity.id) return markup`<span class="id">${entity.id}</span>`;
  return joined([codeNameOf(entity), location(site, entity.file, entity.fact)], ' ');
}

function changeEntry(
  site: Site,
  { status, entity, before, renamed, moved, fields, affects, affectsMore }: Change,
): Content {
  const project = status === 'removed' ? site.baseline!.project : site.project;
  const item = entity.form === 'item' ? entity : undefined;
  const affected = affects.map((impact) => nameOf(site, impact.entity));
  const rest = affected.splice(MOST_AFFECTED);
  const facts: Fact[] = [
    ['Formerly', renamed && before!.id],
    ['Moved from', moved && joined([before!.file.path, before!.parent?.id])],
    ['Text', item && !(before && status !== 'removed') && project.text(item)],
    ...fields.map((field): Fact => [
      asLabel(field.name),
      [revised(field), field.computed && [' ', tag('follows from another change')]],
    ]),
    [
      'Affects',
      [
        joined(affected),
        rest.length > 0 && folded(counted(rest.length, 'more', 'more'), joined(rest)),
        affectsMore && ' and others',
      ],
    ],
  ];
  const id = item && !item.file.library && status !== 'removed' && markup` id="${anchorOfChange(site, item)}"`;
  return markup`<div class="item"${id}>
    <div class="head"><h3>${nameOf(site, entity)} ${item && plainTitle(project, item)}</h3></div>
    ${factList(facts)}
    <div class="foot"><span>${entity.file.library && 'imported '}${nounOf(entity)} · ${location(site, entity.file, entity.fact)}</span></div>
  </div>`;
}

function revised({ before = '', after = '' }: FieldChange): Content {
  const pieces = diffWordsWithSpace(before, after, { maxEditLength: MOST_EDITS }) ?? [
    { value: before, added: false, removed: true },
    { value: after, added: true, removed: false },
  ];
  return markup`<span class="revised">${pieces.map(({ value, added, removed }) =>
    added ? markup`<ins>${value}</ins>` : removed ? markup`<del>${value}</del>` : value,
  )}</span>`;
}
