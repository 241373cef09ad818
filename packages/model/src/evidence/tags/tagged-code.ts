import type { Entity } from '../../core/entities/entity.js';
import { type CodeScope, nameOfScope } from '../../data/facts/code.js';

/** The code that an entity stands for, if it is a tag. */
export function scopeOf(entity: Entity): CodeScope | undefined {
  return entity.form === 'tag' ? entity.fact.scope : undefined;
}

/** `Pump.stop`. Empty for a tag that stands for a file or for lines, and for what is no tag. */
export function codeNameOf(entity: Entity): string {
  const scope = scopeOf(entity);
  return scope ? nameOfScope(scope) : '';
}

/** The lines that a tag stands for, without the indentation that they share. */
export function codeLinesOf(entity: Entity, scope = scopeOf(entity)): string[] {
  if (!scope) return [];
  const { text, lines } = entity.file;
  const lead = text.slice(scope.start - lines.positionAt(scope.start).column + 1, scope.start);
  const all = (/^\s*/.exec(lead)![0] + text.slice(scope.start, scope.end).trimEnd()).split(/\r\n?|\n/);
  const shared = all.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return all.map((line) => line.slice(shared));
}
