import { type AttributeValue, formatValue, type Item, type Value } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { type Fact, lines } from '../html/facts.js';
import { type Content, joined, markup } from '../html/markup.js';
import { asLabel } from '../html/wording.js';
import type { Scene } from '../scene.js';
import { prose } from '../text/markdown.js';
import { isTrace, reverseLabel } from '../trace.js';
import { sourceOf, targetOf, webLink } from './references.js';

/** These have a place of their own, or mean nothing to a reader. */
const ELSEWHERE = ['text', 'rationale', 'status', 'uid', 'prefix'];
/** Patterns, paths and identifiers, in which `*` and `_` are not Markdown. */
const VERBATIM = ['automated', 'file', 'email', 'phone'];
const LONGEST_BRIEF = 60;

/** Links to and from an item, by type. */
export function linkFacts(scene: Scene, item: Item): Fact[] {
  const { project } = scene;
  const outgoing = project.linksFrom(item).filter((link) => isTrace(project, link) || !link.attribute);
  return [
    ...[...groupBy(outgoing, ({ type }) => type)].map(([type, links]): Fact => [
      asLabel(type),
      lines(links.map((link) => targetOf(scene, link))),
    ]),
    ...[...groupBy(project.linksTo(item), ({ type }) => type)].map(([type, links]): Fact => [
      reverseLabel(project, type),
      lines(links.map((link) => sourceOf(scene, link))),
    ]),
  ];
}

/** Brief attributes share a line. Long ones have a row each. */
export function attributeFacts(scene: Scene, item: Item, length: 'brief' | 'long'): Fact[] {
  const { project } = scene;
  const facts: Fact[] = [];
  const add = (isBrief: boolean, name: string, shown: () => Content): void => {
    if (isBrief === (length === 'brief')) facts.push([asLabel(name), shown()]);
  };
  for (const attribute of project.attributes(item)) {
    const { name, text } = attribute;
    if (ELSEWHERE.includes(name) || text === '') continue;
    if (attribute.attribute.targets) {
      const links = project.linksFrom(item).filter(({ type }) => type === name);
      if (links.some((link) => isTrace(project, link))) continue;
      add(links.length <= 1, name, () =>
        links.length > 0 ? joined(links.map((link) => targetOf(scene, link))) : valueMarkup(attribute.value),
      );
    } else {
      const isBrief = text.length <= LONGEST_BRIEF && !/\n|!\[|</.test(text);
      add(isBrief, name, () => attributeMarkup(scene, item, attribute, isBrief));
    }
  }
  return facts;
}

function attributeMarkup(
  scene: Scene,
  item: Item,
  { name, value, byCase, text }: AttributeValue,
  isBrief: boolean,
): Content {
  if (byCase) return byCase;
  if (value === undefined) return markup`<span class="broken" title="This value has an error">${text}</span>`;
  if (VERBATIM.includes(name)) return markup`<span class="place">${valueMarkup(value)}</span>`;
  if (typeof value !== 'string') return valueMarkup(value);
  const parts = scene.project.textParts(item, name);
  return prose(scene, item, parts, isBrief ? 'inline' : 'block');
}

function valueMarkup(value: Value | undefined): Content {
  if (typeof value === 'string') return webLink(value) ?? value;
  if (typeof value === 'object' && value?.form === 'list') return joined(value.elements.map(valueMarkup));
  return value !== undefined && formatValue(value);
}
