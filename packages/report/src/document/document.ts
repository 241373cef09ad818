import { childrenOf, type Item, type ProjectFile } from '@weft-lang/model';
import { counted, grouped } from '@weft-lang/model/prose';
import { badge, type Tone } from '../html/marks.js';
import { htmlOf, joined, type Markup, markup } from '../html/markup.js';
import { headOf, numbersIn, titleOf } from '../outline.js';
import { presenceTag } from '../products/marks.js';
import type { Scene } from '../scene.js';
import { statusOf } from '../trace.js';
import { definitionsOf } from './definitions.js';
import { bodyOf, itemMarkup } from './item.js';
import { problemNotes } from './problem-notes.js';

/** Above this many items, the browser lays out only those in view. */
const LONG = 400;

export function tally({ project }: Scene, items: readonly Item[]): Record<Tone, number> {
  const counts = { passed: 0, open: 0, failed: 0 };
  for (const item of items) {
    const verdict = project.verdict(item);
    if (verdict) counts[verdict]++;
  }
  return counts;
}

/** One file as numbered prose. */
export function documentMarkup(scene: Scene, file: ProjectFile): Markup {
  const { project } = scene;
  const head = headOf(project, file);
  const numbers = numbersIn(project, file);
  const items = file.items.filter(({ id }) => id);
  const top = file.items
    .filter((item) => !item.parent)
    .flatMap((item) => (item === head ? childrenOf(item, 'item') : item));
  const verdicts = Object.entries(tally(scene, items)).map(
    ([verdict, count]) => count > 0 && badge(verdict as Tone, `${grouped(count)} ${verdict}`),
  );
  const about = [
    markup`<span class="place">${file.path}</span>`,
    file.package && `package ${file.package}`,
    head && statusOf(project, head),
    head && presenceTag(scene, head),
    items.length > 0 && counted(items.length, 'item'),
    joined(verdicts, ' '),
  ];
  return markup`<div class="document${items.length > LONG && ' long'}">
    <h1${head && markup` id="${scene.anchor(head)}"`}>${titleOf(project, file)}</h1>
    <p class="lead about">${about.map((fact) => htmlOf(fact) && markup`<span>${fact}</span> `)}</p>
    ${head && bodyOf(scene, head)}
    ${problemNotes(scene.problems.get(file))}
    ${top.map((item) => itemMarkup(scene, item, numbers, 2))}
    ${definitionsOf(scene, file)}
  </div>`;
}
