import type { Entity, EntityOf } from '../../core/entities/entity.js';
import { codeOfTag, type PlacedCode } from '../../evidence/tags/bodies.js';
import { codeNameOf, linesOfScope } from '../../evidence/tags/tagged-code.js';

type Tag = EntityOf<'tag'>;

interface CodeChange {
  name: string;
  before: string;
  after: string;
  computed: boolean;
}

/** Of longer code, only the stretch that differs is kept. */
const MOST_LINES = 40;

/** How the code that a tag stands for has changed, apart from its layout and comments. */
export function codeChanges(old: Tag, fresh: Tag): CodeChange[] {
  const [was, is] = [old.fact.scope, fresh.fact.scope];
  if (!was || !is) return [];
  const [before, after] = [old, fresh].map((tag) => codeNameOf(tag) || tag.fact.scope!.form);
  const changes = before === after ? [] : [{ name: 'scope', before, after, computed: false }];
  const [olds, news] = [old, fresh].map(codeOfTag);
  const lackedBy =
    (others: PlacedCode[]) =>
    (one: PlacedCode): boolean =>
      !others.some(({ scope }) => scope.digest === one.scope.digest);
  const differing = [olds.filter(lackedBy(news)), news.filter(lackedBy(olds))];
  if (differing.flat().length === 0) return changes;
  const own = differing.map((side) => side.flatMap(({ file, scope }) => linesOfScope(file, scope)));
  // Where no parser tells how far the code reaches, the change may be anywhere in its file.
  const isElsewhere = own[0].join() === own[1].join();
  const [a, b] = isElsewhere ? differing.map(([{ file }]) => linesOfScope(file, file.facts.code?.scopes[0])) : own;
  const [from, to] = withoutSharedEnds(a, b);
  return [...changes, { name: 'code', before: from.join('\n'), after: to.join('\n'), computed: false }];
}

function withoutSharedEnds(a: string[], b: string[]): string[][] {
  if (Math.max(a.length, b.length) <= MOST_LINES) return [a, b];
  const shortest = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shortest && a[head] === b[head]) head++;
  while (head + tail < shortest && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  return [a, b].map((lines) => lines.slice(head, lines.length - tail));
}

/** Tells one tag of a file from another that reads the same. */
export function placeInCode(entity: Entity): string | undefined {
  return entity.form === 'tag'
    ? [entity.file.path, codeNameOf(entity), entity.file.excerpt(entity.fact)].join('\0')
    : undefined;
}
