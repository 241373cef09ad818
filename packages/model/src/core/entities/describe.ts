import { withArticle } from '../../data/prose.js';
import type { Entity } from './entity.js';

/** What to call an entity in a sentence: `requirement`, `constant`, `input port`. */
export function nounOf(entity: Entity): string {
  switch (entity.form) {
    case 'item':
      return entity.fact.kind.text;
    case 'constant':
      return entity.fact.option ? 'option' : 'constant';
    case 'record':
      return entity.fact.keyword;
    case 'port':
      return `${entity.fact.direction} port`;
    case 'literal':
      return `value of ${entity.parent?.name}`;
    case 'measure':
      return 'measurement';
    case 'built-in member':
      return entity.parent ? 'reverse link' : entity.form;
    case 'tag':
      return 'source tag';
    default:
      return entity.form;
  }
}

/** `a requirement` */
export function describe(entity: Entity): string {
  return withArticle(nounOf(entity));
}

/** `computer.arch:9` */
export function whereIs(entity: Entity): string {
  const { file } = entity;
  return file.builtIn ? 'built in' : `${file.path}:${file.lines.positionAt(entity.nameSpan.start).line}`;
}
