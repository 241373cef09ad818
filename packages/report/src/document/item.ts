import { childrenOf, type Item } from '@weft-lang/model';
import { figuresOf } from '../diagrams/item-diagrams.js';
import { type Fact, factList } from '../html/facts.js';
import { tag } from '../html/marks.js';
import { type Content, htmlOf, joined, type Markup, markup } from '../html/markup.js';
import { presenceFact, presenceTag, verdictBadge } from '../products/marks.js';
import { blocksByProduct, factsByProduct } from '../products/merge.js';
import { showingsOf } from '../products/scenes.js';
import type { Scene } from '../scene.js';
import { prose, title } from '../text/markdown.js';
import { isTrace, statusOf } from '../trace.js';
import { attributeFacts, linkFacts } from './attributes.js';
import { evidenceFacts } from './evidence.js';
import { memberFacts } from './members.js';
import { problemNotes } from './problem-notes.js';
import { location } from './references.js';

/** An item, and after it the items inside it. */
export function itemMarkup(scene: Scene, item: Item, numbers: Map<Item, string>, level: number): Markup {
  const { project } = scene;
  const status = statusOf(project, item);
  const role = project.isA(item, 'section') ? 'section' : project.isA(item, 'note') ? 'remark' : 'item';
  const id =
    item.id &&
    markup`<a class="id" href="${scene.permalink(item)}" title="The lasting address of this item">${item.id}</a>`;
  const name = titleOverProducts(scene, item);
  const isHeaded = role === 'item' || Boolean(name) || role === 'section';
  const words = role === 'item' ? [id, name] : [name ?? id ?? 'Section'];
  const h = Math.min(level, 6);
  const marks = joined(
    [scene.changeMark?.(item), presenceTag(scene, item), status && tag(status), verdictBadge(scene, item)],
    ' ',
  );
  const number = numbers.has(item) && markup`<span class="number">${numbers.get(item)}</span> `;
  const inner = childrenOf(item, 'item').map((child) =>
    itemMarkup(scene, child, numbers, isHeaded ? level + 1 : level),
  );
  const line = item.file.lines.positionAt(item.fact.start).line;
  return markup`<div class="${role}${project.isDropped(item) && ' dropped'}" id="${scene.anchor(item)}" data-line="${line}">
    ${isHeaded && markup`<div class="head"><h${h}>${number}${joined(words, ' ')}</h${h}>${marks.html && markup`<span class="marks">${marks}</span>`}</div>`}
    ${bodyOf(scene, item)}
    ${item.id && footerOf(scene, item, [role !== 'item' && id, !isHeaded && marks])}
  </div>${inner}`;
}

function titleOverProducts(scene: Scene, item: Item): Content {
  const titles = showingsOf(scene, item).map((one) => title(one.scene, one.item));
  return titles[0] && joined([...new Map(titles.map((one) => [htmlOf(one), one])).values()], ' / ');
}

function textOf(scene: Scene, item: Item, name: string): Content {
  const parts = scene.project.textParts(item, name);
  return parts.length > 0 && prose(scene, item, parts);
}

function longFacts(scene: Scene, item: Item): Fact[] {
  return [
    ['Rationale', textOf(scene, item, 'rationale')],
    ...attributeFacts(scene, item, 'long'),
    ...memberFacts(scene, item),
    ...linkFacts(scene, item),
    ...evidenceFacts(scene, item),
  ];
}

/** All that is said of an item below its heading. */
export function bodyOf(scene: Scene, item: Item): Markup {
  const brief = [
    ...presenceFact(item),
    ...factsByProduct(scene, item, (one, own) => attributeFacts(one, own, 'brief')),
  ];
  const pairs = brief.map(([label, value]) => markup`<div><dt>${label}</dt><dd>${value}</dd></div>`);
  return markup`${blocksByProduct(scene, item, (one, own) => [textOf(one, own, 'text')])}
    ${pairs.length > 0 && markup`<dl class="brief">${pairs}</dl>`}
    ${factList(factsByProduct(scene, item, longFacts))}
    ${blocksByProduct(scene, item, figuresOf)}
    ${problemNotes(scene.problems.get(item))}`;
}

function footerOf(scene: Scene, item: Item, more: Content[]): Markup {
  const { project } = scene;
  const isTraced = [project.linksFrom(item), project.linksTo(item)].some((links) =>
    links.some((link) => isTrace(project, link)),
  );
  const uid = project.text(item, 'uid');
  const diagram = isTraced && (scene.neighbourhood ? scene.neighbourhood(item) : markup``);
  return markup`<div class="foot">
    <span>${joined([...more, item.fact.kind.text, location(scene, item.file, item.fact), uid && `UID ${uid}`], ' · ')}</span>
    ${diagram && markup`<details class="trace"><summary>Trace diagram</summary>${diagram}</details>`}
  </div>`;
}
