import type { Entity } from '../../core/entities/entity.js';
import type { ProjectFile } from '../../core/project-file.js';
import { type CodeScope, nameOfScope } from '../../data/facts/code.js';
import { codeOfTag } from './bodies.js';

/** The code that an entity stands for, if it is a tag. */
function scopeOf(entity: Entity): CodeScope | undefined {
  return entity.form === 'tag' ? entity.fact.scope : undefined;
}

/** `Pump.stop`. Empty for a tag that stands for a file or for lines, and for what is no tag. */
export function codeNameOf(entity: Entity): string {
  const scope = scopeOf(entity);
  return scope ? nameOfScope(scope) : '';
}

/** `Pump.stop in src/pump.c:12`, or only the place for a tag that stands for no named code. */
export function describeTag(tag: Entity): string {
  const [name, place] = [codeNameOf(tag), `${tag.file.path}:${tag.file.locate(tag.fact).line}`];
  return name ? `${name} in ${place}` : place;
}

/** The lines that a tag stands for. An empty line parts a declaration from its body. */
export function codeLinesOf(entity: Entity): string[] {
  return codeOfTag(entity)
    .flatMap(({ file, scope }) => ['', ...linesOfScope(file, scope)])
    .slice(1);
}

/** Without the indentation that they share. */
export function linesOfScope({ text, lines }: ProjectFile, scope: CodeScope | undefined): string[] {
  if (!scope) return [];
  const lead = text.slice(scope.start - lines.positionAt(scope.start).column + 1, scope.start);
  const all = (/^\s*/.exec(lead)![0] + text.slice(scope.start, scope.end).trimEnd()).split(/\r\n?|\n/);
  const shared = all.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return all.map((line) => line.slice(shared));
}
