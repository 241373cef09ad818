import type { Entity, Item, ProductView } from '@weft-lang/model';
import { entriesOf, type Fact, lines } from '../html/facts.js';
import { type Content, htmlOf, markup } from '../html/markup.js';
import type { Scene } from '../scene.js';
import type { Site } from '../site/site.js';
import { productTag } from './marks.js';
import { showingsOf, sitesOf } from './scenes.js';

// The whole of a family has no value for what differs. So each product is rendered by itself, and the results are
// joined: what all say alike stands once, and the rest has the names of its products.

interface Version<Part> {
  view: ProductView;
  parts: readonly Part[];
}

interface Joined<Part> {
  part: Part;
  /** Absent if all have it. */
  only?: ProductView[];
}

/** Each part once. The versions of one part come out next to each other, as they stand at the same place. */
function join<Part>(versions: Version<Part>[], keyOf: (part: Part) => string): Joined<Part>[] {
  if (versions.length === 1) return versions[0].parts.map((part) => ({ part }));
  const seen = new Map<string, { part: Part; views: ProductView[]; place: number }>();
  for (const { view, parts } of versions) {
    const repeats = new Map<string, number>();
    parts.forEach((part, place) => {
      const plain = keyOf(part);
      const key = `${repeats.set(plain, (repeats.get(plain) ?? 0) + 1).get(plain)} ${plain}`;
      const known = seen.get(key) ?? seen.set(key, { part, views: [], place }).get(key)!;
      known.views.push(view);
      known.place = Math.max(known.place, place);
    });
  }
  return [...seen.values()]
    .sort((a, b) => a.place - b.place)
    .map(({ part, views }) => ({ part, only: views.length < versions.length ? views : undefined }));
}

function joinedLines(versions: Version<Content>[]): Content {
  const entries = versions.map(({ view, parts }) => ({ view, parts: parts.flatMap(entriesOf).filter(htmlOf) }));
  return lines(join(entries, htmlOf).map(({ part, only }) => (only ? [productTag(only), ' ', part] : part)));
}

function joinedBlocks(versions: Version<Content>[]): Content[] {
  const filled = versions.map(({ view, parts }) => ({ view, parts: parts.filter(htmlOf) }));
  return join(filled, htmlOf).map(({ part, only }) =>
    only ? markup`<div class="of-product">${productTag(only)}${part}</div>` : part,
  );
}

type Render<Result, Where = Scene, One = Item> = (scene: Where, item: One) => Result;

function versionsOf<Part, Where extends Scene, One extends Entity>(
  whole: Where,
  item: One,
  render: Render<Part[], Where, One>,
): Version<Part>[] {
  return showingsOf(whole, item).map((one) => ({ view: one.view, parts: render(one.scene, one.item) }));
}

/** For a line about a declaration, or a list of lines. */
export function linesByProduct<Where extends Scene, One extends Entity>(
  whole: Where,
  item: One,
  render: Render<Content, Where, One>,
): Content {
  if (whole.views.length === 0) return render(whole, item);
  return joinedLines(versionsOf(whole, item, (scene, own) => [render(scene, own)]));
}

/** For the paragraphs and figures of an item. */
export function blocksByProduct(whole: Scene, item: Item, render: Render<Content[]>): Content[] {
  return joinedBlocks(versionsOf(whole, item, render));
}

/** For the tables and exhibits of a page. */
export function sectionsByProduct(whole: Site, render: (site: Site) => Content[]): Content[] {
  return joinedBlocks(sitesOf(whole).map(({ view, scene }) => ({ view, parts: render(scene) })));
}

/** Each label once, with its lines joined. */
export function factsByProduct(whole: Scene, item: Item, render: Render<Fact[]>): Fact[] {
  const versions = versionsOf(whole, item, render);
  if (versions.length === 1) return [...versions[0].parts];
  const labels = new Set(join(versions, ([label]) => label).map(({ part: [label] }) => label));
  return [...labels].map((label) => [
    label,
    joinedLines(
      versions.map(({ view, parts }) => ({
        view,
        parts: parts.flatMap((fact) => (fact[0] === label ? [fact[1]] : [])),
      })),
    ),
  ]);
}
