import {
  type Change,
  codeNameOf,
  type Entity,
  type FieldChange,
  nounOf,
  type Project,
  type ProjectDiff,
  type Waiver,
} from '@weft-lang/model';
import { counted, grouped, listed } from '@weft-lang/model/prose';
import { labelOf } from '../named.js';
import type { ProductDiff } from './product-diff.js';

/** Two states of a project and how they differ, for the formats of `weft diff`. */
export interface Compared extends ProductDiff {
  before: Project;
  after: Project;
  /** The revisions as the user named them. `to` is absent for the work tree. */
  from: string;
  to: string | undefined;
  /** Why the comparison may mislead. */
  caveats: string[];
}

export const STATUSES = ['added', 'removed', 'changed', 'renamed', 'moved'] as const;

export function projectOf({ before, after }: Compared, { status }: Change): Project {
  return status === 'removed' ? before : after;
}

/** ` (in Pro)`, for what does not differ alike in every product. */
export function inProducts({ productsOf, products }: Compared, entry: object): string {
  const names = productsOf.get(entry);
  return names && names.length < products.length ? ` (in ${listed(names, 'and', 12)})` : '';
}

export function isEmpty({ changes, values, margins, verdicts, waivers, others }: ProjectDiff): boolean {
  return [changes, values, margins, verdicts, waivers, others].every(({ length }) => length === 0);
}

/** `2 added, 1 changed; 3 verdicts changed` */
export function summaryOf({ changes, values, verdicts, waivers }: ProjectDiff): string {
  const counts = STATUSES.flatMap((wanted) => {
    const count = changes.filter(({ status }) => status === wanted).length;
    return count > 0 ? `${grouped(count)} ${wanted}` : [];
  });
  const effects = Object.entries({ value: values, verdict: verdicts, waiver: waivers }).flatMap(([noun, { length }]) =>
    length > 0 ? counted(length, noun) : [],
  );
  const differ = values.length + verdicts.length + waivers.length === 1 ? 'differs' : 'differ';
  return `${counts.join(', ') || 'No declaration has changed'}${effects.length > 0 ? `; ${listed(effects, 'and')} ${differ}` : ''}.`;
}

/** The kind and the name of what has changed, and its title if it has one besides. */
export function subjectOf(compared: Compared, change: Change): { kind: string; name: string; title?: string } {
  const { entity } = change;
  const project = projectOf(compared, change);
  const name =
    entity.form === 'tag'
      ? [entity.file.excerpt(entity.fact), codeNameOf(entity)].filter(Boolean).join(' on ')
      : labelOf(project, entity);
  const title = entity.form === 'item' && entity.id ? project.title(entity) : undefined;
  return { kind: `${entity.file.library ? 'imported ' : ''}${nounOf(entity)}`, name, title };
}

/** `weft-ignore: untested on SYS-1`, `rule turned down: untested to off` */
export function describeWaiver({ kind, name, severity, holder, target }: Waiver): string {
  return `${kind}: ${name}${severity ? ` to ${severity}` : ''}${holder?.id ? ` ${target ? 'in' : 'on'} ${holder.id}` : ''}`;
}

export function placeOfWaiver({ at }: Waiver): { file: string; line?: number } {
  return at ? { file: at.file.path, line: at.file.locate(at.span).line } : { file: 'weft.json' };
}

/** The fields that differ; or, for an item that is added or removed, its text. */
export function fieldsToShow(compared: Compared, change: Change): FieldChange[] {
  const { status, entity, fields } = change;
  if (entity.form !== 'item' || (status !== 'added' && status !== 'removed')) return fields;
  const text = projectOf(compared, change).text(entity);
  const [before, after] = status === 'added' ? [undefined, text] : [text, undefined];
  return text ? [{ name: 'text', before, after, computed: false }] : [];
}

/** Its file, and the section or component that holds it. */
export function homeOf(project: Project, { file, parent }: Entity): string {
  return parent ? `${file.path}, ${nounOf(parent)} ${labelOf(project, parent)}` : file.path;
}

/** The lines of a field's old and new text, without those that both begin or end with. */
export function differingLines(before: string | undefined, after: string | undefined): [string[], string[]] {
  const [old, fresh] = [before, after].map((text) => text?.split('\n') ?? []);
  let [head, tail] = [0, 0];
  const shortest = Math.min(old.length, fresh.length);
  while (head < shortest && old[head] === fresh[head]) head++;
  while (head + tail < shortest && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  return [old.slice(head, old.length - tail), fresh.slice(head, fresh.length - tail)];
}

/** Whether a field's old and new text fit side by side on one line. */
export function isBrief(before = '', after = ''): boolean {
  return before.length + after.length <= 70 && !`${before}${after}`.includes('\n');
}

/** The nearest of what a change affects, and the words for the rest. */
export function nearestAffected(compared: Compared, change: Change): { names: string[]; rest: string } {
  const { affects, affectsMore } = change;
  const names = affects.slice(0, 16).map(({ entity }) => labelOf(projectOf(compared, change), entity));
  const left = affects.length - names.length;
  return { names, rest: affectsMore ? ' and many more' : left > 0 ? ` and ${grouped(left)} more` : '' };
}
