import type { Item, Link, ProjectFile, Span } from '@weft-lang/model';
import { shortened } from '@weft-lang/model/prose';
import { breakable, sign, tag } from '../html/marks.js';
import { type Content, joined, type Markup, markup } from '../html/markup.js';
import { plainTitle } from '../outline.js';
import type { Scene } from '../scene.js';
import { isSuspect } from '../trace.js';
import { codeName, taggedCode } from './tagged-code.js';

/** An item's ID as a link. */
export function idLink(scene: Scene, item: Item, name = item.id || item.fact.kind.text): Markup {
  const href = scene.href(item);
  return href
    ? markup`<a class="id" href="${href}">${breakable(name)}</a>`
    : markup`<span class="id">${breakable(name)}</span>`;
}

/** An item's ID as a link, and its title. */
export function named(scene: Scene, item: Item, name?: string): Markup {
  return joined([idLink(scene, item, name), shortened(plainTitle(scene.project, item), 120)], ' ');
}

/** The same, after the sign of its verdict. */
function reference(scene: Scene, item: Item, name?: string): Markup {
  const { project } = scene;
  const state = project.isDropped(item) ? tag('dropped') : item.file.library && tag('imported');
  return markup`${sign(scene.signOf ? scene.signOf(item) : project.verdict(item))}${joined([named(scene, item, name), state], ' ')}`;
}

export function idLinks(scene: Scene, items: readonly Item[]): Markup {
  return joined(items.map((item) => idLink(scene, item)));
}

/** `system.req:12` */
export function location(scene: Scene, file: ProjectFile, span: Span): Markup {
  const { line } = file.lines.positionAt(span.start);
  const href = scene.sourceHref?.(file, line);
  return href
    ? markup`<a class="place" href="${href}">${file.path}:${line}</a>`
    : markup`<span class="place">${file.path}:${line}</span>`;
}

export function targetOf(scene: Scene, link: Link): Content {
  const { target, targetId, external } = link;
  if (target) return withReview(scene, link, reference(scene, target, targetId));
  if (!external) return markup`<span class="id broken">${targetId}</span> ${tag('not found', 'failed')}`;
  return markup`${webLink(targetId) ?? markup`<span class="id">${targetId}</span>`} ${tag('external')}`;
}

export function sourceOf(scene: Scene, link: Link): Content {
  const { source } = link;
  if (source.form === 'item') return withReview(scene, link, reference(scene, source));
  const place = joined([codeName(link), location(scene, source.file, source.fact)], ' ');
  return [withReview(scene, link, [sign(scene.project.verdictOfSource(link)), place]), taggedCode(link)];
}

/** Nothing unless the whole text is a web address. */
export function webLink(text: string): Markup | undefined {
  return /^https?:\/\/\S+$/i.test(text) ? markup`<a href="${text}" rel="noopener noreferrer">${text}</a>` : undefined;
}

function withReview({ project }: Scene, link: Link, shown: Content): Content {
  return isSuspect(project, link) ? [shown, ' ', tag('suspect', 'open')] : shown;
}
