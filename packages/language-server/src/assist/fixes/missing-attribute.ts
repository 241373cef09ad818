import { formatValue, type NumberValue, type Type } from '@weft-lang/model';
import { readExpression, writeName } from '@weft-lang/services';
import type { Document } from '../../feature.js';
import { writePath } from '../names.js';
import type { Fixer } from './fix.js';
import { addedMember } from './layout.js';

const MOST_VALUES = 6;
const DEEPEST_RECORD = 5;

export const addAttribute: Fixer = (document, { code, start, data }) => {
  if (code !== 'missing-attribute' || data?.attribute === undefined) return [];
  const item = document.file.items.find(({ nameSpan }) => nameSpan.start === start);
  const attribute = item && document.project.allowedAttributes(item).get(data.attribute);
  if (!attribute) return [];
  return valuesOf(document, attribute.type, item.id, 0).map((value) => {
    const member = `${writeName(attribute.name)}: ${value}`;
    return { title: `Add ${member}`, edit: addedMember(item, member) };
  });
};

/** Values to start from: each of a few, or else one that is plainly a stand-in. */
function valuesOf(document: Document, type: Type, self: string, depth: number): string[] {
  const { project, file } = document;
  switch (type.form) {
    case 'text':
      return ['"TBD"'];
    case 'boolean':
      return ['true', 'false'];
    case 'integer':
      return ['0'];
    case 'date':
      return [new Date().toISOString().slice(0, 10)];
    case 'quantity': {
      const one = project.evaluate('1', readExpression('1').expression).value as NumberValue;
      return [formatValue({ ...one, dimension: type.dimension, point: type.point }).replace(/^\S+/, '0')];
    }
    case 'enum':
      return type.entity.children.slice(0, MOST_VALUES).map(({ name }) => writeName(name));
    case 'list':
      return valuesOf(document, type.element, self, depth).map((value) => `[${value}]`);
    case 'item': {
      const fitting = project.items.filter(
        (item) => item.id !== self && project.mismatch(project.typeOf(item)!, type) === undefined,
      );
      const names = fitting.slice(0, MOST_VALUES).map((item) => project.shortestName(item, file));
      const written = names.flatMap((path) => (path ? writePath(path) : []));
      return written.length > 0 ? written : ['external "TBD"'];
    }
    case 'record': {
      const needed = [...project.fieldsOf(type)].filter(([, { optional }]) => !optional);
      if (depth > DEEPEST_RECORD) return [];
      const fields = needed.map(([name, field]) => [
        name,
        field.type.form === 'list' ? '[]' : valuesOf(document, field.type, self, depth + 1)[0],
      ]);
      return fields.every(([, value]) => value)
        ? [`{ ${fields.map(([name, value]) => `${writeName(name)}: ${value}`).join(', ')} }`]
        : [];
    }
    default:
      return [];
  }
}
