import {
  coreVocabulary,
  type Item,
  type Link,
  type LinkDefinition,
  type Project,
  type ProjectFile,
  type Span,
} from '@weft-lang/model';
import { writeName, writeText } from '@weft-lang/services';
import type { FileEdits } from './file-edits.js';

/** The links of all languages. */
export function linkDefinitions({ languages }: Project): LinkDefinition[] {
  return [coreVocabulary, ...languages.map(({ vocabulary }) => vocabulary)].flatMap(({ links = [] }) => links);
}

/** Tells to which items a link or an attribute may lead. Nothing, if the source cannot have it. */
export function targetsOf(project: Project, source: Item, type: string): ((target: Item) => boolean) | undefined {
  const kinds = project.allowedAttributes(source).get(type)?.targets;
  const isA = (item: Item, kind: string): boolean => kind === 'item' || project.isA(item, kind);
  const definitions = linkDefinitions(project).filter(
    ({ name, from }) => name === type && from.some((kind) => isA(source, kind)),
  );
  if (!kinds && definitions.length === 0) return undefined;
  return (target) => {
    if (target === source) return false;
    if (!kinds) return definitions.some(({ to }) => to.some((kind) => isA(target, kind)));
    const line: unknown[] = [];
    for (let kind = project.kindOf(target); kind; kind = kind.parent) line.push(kind.entity);
    return kinds.some((kind) => kind.name === 'item' || line.includes(kind.entity));
  };
}

export function takesOneTarget(project: Project, source: Item, type: string): boolean {
  return (project.allowedAttributes(source).get(type)?.type.form ?? 'list') !== 'list';
}

/** Nothing, if no name means the item in that file. */
export function writeItemName(project: Project, item: Item, file: ProjectFile): string | undefined {
  return project.shortestName(item, file)?.map(writeName).join('.');
}

export function writeExternal(id: string): string {
  return `external ${writeText(id.replace(/\s+/g, ' '))}`;
}

/** Takes targets out of a link or an attribute, and adds others as they are to be written. The rest keep their order. */
export function changeTargets(
  project: Project,
  item: Item,
  type: string,
  { removed, added }: { removed: readonly Link[]; added: string[] },
  edits: FileEdits,
): void {
  if (!project.allowedAttributes(item).has(type))
    return edits.changeLink(item.fact, type, new Set(removed.map(({ start }) => start)), added);
  const written = item.fact.attributes?.find(({ name }) => name.text === type)?.value;
  const elements = written?.form === 'list' ? written.elements : written && written.form !== 'none' ? [written] : [];
  const isRemoved = (at: Span): boolean => removed.some(({ start }) => start >= at.start && start < at.end);
  const targets = [
    ...elements.filter((each) => !isRemoved(each)).map(({ start, end }) => item.file.text.slice(start, end)),
    ...added,
  ];
  const source = takesOneTarget(project, item, type) && targets.length === 1 ? targets[0] : `[${targets.join(', ')}]`;
  edits.setAttribute(item.fact, type, targets.length > 0 ? () => source : undefined);
}
