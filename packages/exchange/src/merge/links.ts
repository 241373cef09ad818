import type { Item, Link, Project } from '@weft-lang/model';
import { splitIds } from '../delivery/id-lists.js';
import type { FileEdits } from '../editing/file-edits.js';
import { changeTargets, takesOneTarget, targetsOf, writeExternal, writeItemName } from '../editing/links.js';
import { quoted } from '../wording.js';
import type { Edit } from './edits.js';
import { Misfit } from './misfit.js';
import type { Cell, Comparison } from './returned-file.js';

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
      if (target === undefined)
        throw new Misfit(
          `names ${quoted(element)}, which is no item of ${edit.isAnswer ? 'the answer' : 'this project'}`,
        );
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
  if (takesOneTarget(project, item, name) && links.length - removed.length + added.length > 1)
    throw new Misfit('has several targets, and only one is allowed');
  changeTargets(project, item, name, { removed, added }, edits);
}

/** An ID may have a comma in it, so those that were sent are sought first. */
function elementsIn(theirs: Cell, ours: Cell, isId: (text: string) => boolean): string[] {
  if (theirs.elements) return theirs.elements;
  const whole = (ours.elements ?? []).filter((element) => /[,;\n]/.test(element) && theirs.text.includes(element));
  const rest = whole.reduce((text, element) => text.replace(element, ''), theirs.text);
  return [...whole, ...splitIds(rest, isId).flatMap((element) => element.trim() || [])];
}

function writeTarget(project: Project, source: Item, type: string, target: Item | string): string {
  const accepts = targetsOf(project, source, type);
  if (!accepts) throw new Misfit(`is a link that a ${source.fact.kind.text} cannot have`);
  if (typeof target === 'string') return writeExternal(target);
  const name = accepts(target) ? writeItemName(project, target, source.file) : undefined;
  if (!name) throw new Misfit(`names ${target.id}, to which this link cannot lead`);
  return name;
}
