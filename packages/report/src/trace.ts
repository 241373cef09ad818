import type { Item, Link, Project } from '@weft-lang/model';
import { asLabel } from './html/wording.js';

/** Links that say who, where or in which group. They are attributes to a reader, and no part of a trace. */
export function isTrace(project: Project, link: Link): boolean {
  if (link.type === 'applicable for') return false;
  if (!link.attribute || link.source.form !== 'item') return true;
  return !project.allowedAttributes(link.source).get(link.type)?.entity.file.builtIn;
}

/** `firmware/speed.c:1` for a source tag. */
export function sourceName({ source }: Link): string {
  return source.id || `${source.file.path}:${source.file.locate(source.nameSpan).line}`;
}

export function isSuspect(project: Project, link: Link): boolean {
  return project.reviewState(link) === 'suspect';
}

export function statusOf(project: Project, item: Item): string | undefined {
  const value = project.attribute(item, 'status');
  return typeof value === 'object' && value?.form === 'literal'
    ? value.literal.name
    : typeof value === 'string'
      ? value
      : undefined;
}

const REVERSES = new Map([
  ['calledForBy', 'Applicable here'],
  ['by', 'Ran'],
  ['categories', 'In this category'],
  ['conflictedBy', 'Conflicts with'],
  ['dependedOnBy', 'Needed by'],
  ['environment', 'Used in'],
  ['evolvedBy', 'Evolved into'],
  ['includedBy', 'Included in'],
  ['owner', 'Owner of'],
  ['seenBy', 'Referred to by'],
  ['stakeholders', 'Stakeholder of'],
]);

/** What a link is called at its target: `Refined by`. */
export function reverseLabel(project: Project, type: string): string {
  const reverse = project.reverseOf(type);
  return REVERSES.get(reverse ?? type) ?? (reverse ? asLabel(reverse) : `${asLabel(type)} (incoming)`);
}
