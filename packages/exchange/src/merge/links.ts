import { coreVocabulary, type Item, type Link, type LinkDefinition, type Project } from '@weft-lang/model';
import { writeName, writeText } from '@weft-lang/services';
import { splitIds } from '../delivery/id-lists.js';
import type { FileEdits } from '../editing/file-edits.js';
import { quoted } from '../wording.js';
import type { Edit } from './edits.js';
import { Misfit } from './misfit.js';
import type { Cell, Comparison } from './returned-file.js';

export function linkDefinitions({ languages }: Project): LinkDefinition[] {
  return [coreVocabulary, ...languages.map(({ vocabulary }) => vocabulary)].flatMap(({ links = [] }) => links);
}

/** Adds and removes the targets that the partner did. The others keep their spelling and their order. */
export function changeLinks(project: Project, item: Item, edit: Edit, comparison: Comparison, edits: FileEdits): void {
  const { name, ours, theirs } = edit;
  const isId = (text: string): boolean => text !== '' && comparison.targetOf(text, item) !== undefined;
  const [before, after] = [new Set(ours.elements), new Set(elementsIn(theirs, ours, isId))];
  const links = project.linksFrom(item).filter(({ type }) => type === name);
  // In an answer, our own ID for a target may be the partner's for another.
  const namesOf = ({ target, targetId }: Link): string[] => {
    if (!target) return [targetId];
    const theirName = comparison.nameOf(target, true);
    return edit.isAnswer ? [theirName] : [targetId, theirName, comparison.nameOf(target, false)];
  };
  const wanted = [...after]
    .filter((element) => !before.has(element))
    .map((element) => {
      const target = comparison.targetOf(element, item);
      if (target === undefined) throw new Misfit(`names ${quoted(element)}, which is no item of this project`);
      return target;
    });
  const stays = (link: Link): boolean =>
    wanted.includes(link.target ?? link.targetId) ||
    namesOf(link).some((each) => after.has(each)) ||
    !namesOf(link).some((each) => before.has(each));
  const added = wanted
    .filter((target) => !links.some((link) => (link.target ?? link.targetId) === target))
    .map((target) => writeTarget(project, item, name, target));
  const removed = links.filter((link) => !stays(link));
  if (added.length + removed.length === 0) return;

  const attribute = project.allowedAttributes(item).get(name);
  if (!attribute) return edits.changeLink(item.fact, name, new Set(removed.map(({ start }) => start)), added);
  const written = item.fact.attributes?.find((each) => each.name.text === name)?.value;
  const elements = written?.form === 'list' ? written.elements : written && written.form !== 'none' ? [written] : [];
  const isRemoved = (at: { start: number; end: number }): boolean =>
    removed.some(({ start }) => start >= at.start && start < at.end);
  const targets = [
    ...elements.filter((each) => !isRemoved(each)).map(({ start, end }) => item.file.text.slice(start, end)),
    ...added,
  ];
  if (attribute.type.form !== 'list' && targets.length > 1)
    throw new Misfit('has several targets, and only one is allowed');
  const source = attribute.type.form === 'list' ? `[${targets.join(', ')}]` : targets[0];
  edits.setAttribute(item.fact, name, targets.length > 0 ? () => source : undefined);
}

/** An ID may have a comma in it, so those that were sent are sought first. */
function elementsIn(theirs: Cell, ours: Cell, isId: (text: string) => boolean): string[] {
  if (theirs.elements) return theirs.elements;
  const whole = (ours.elements ?? []).filter((element) => /[,;\n]/.test(element) && theirs.text.includes(element));
  const rest = whole.reduce((text, element) => text.replace(element, ''), theirs.text);
  return [...whole, ...splitIds(rest, isId).flatMap((element) => element.trim() || [])];
}

function writeTarget(project: Project, source: Item, type: string, target: Item | string): string {
  const kinds = project.allowedAttributes(source).get(type)?.targets;
  const isA = (item: Item, kind: string): boolean => kind === 'item' || project.isA(item, kind);
  const definitions = linkDefinitions(project).filter(
    ({ name, from }) => name === type && from.some((kind) => isA(source, kind)),
  );
  if (!kinds && definitions.length === 0) throw new Misfit(`is a link that a ${source.fact.kind.text} cannot have`);
  if (typeof target === 'string') return `external ${writeText(target.replace(/\s+/g, ' '))}`;

  const line: unknown[] = [];
  for (let kind = project.kindOf(target); kind; kind = kind.parent) line.push(kind.entity);
  const fits = kinds
    ? kinds.some((kind) => kind.name === 'item' || line.includes(kind.entity))
    : definitions.some(({ to }) => to.some((kind) => isA(target, kind)));
  const path = fits && target !== source ? project.shortestName(target, source.file) : undefined;
  if (!path) throw new Misfit(`names ${target.id}, to which this link cannot lead`);
  return path.map(writeName).join('.');
}
