import {
  type Checked,
  type Entity,
  type Item,
  membersOf,
  type ProjectFile,
  rememberedForProject,
  toolsOf,
  type Value,
} from '@weft-lang/model';
import { termsIn } from './calls.js';
import { propertyOf } from './subtotal.js';

/** The checked conditions of an item's `require` lines. */
export function conditionsOf(within: Item): Checked[] {
  return membersOf(within, 'constraint').map(({ condition }) =>
    toolsOf(within).check({
      within,
      expression: condition,
      type: 'Boolean',
      subject: 'The condition after `require`',
      in: 'constraint',
    }),
  );
}

/** For each figure that a `require` reads, itself or through other figures, the first item that has such a line. */
export const requiredFigures = rememberedForProject(({ project, check }) => {
  const readers = new Map<Entity, Item>();
  for (const item of project.items.filter((one) => !project.isDropped(one))) {
    const pending = conditionsOf(item).flatMap((one) => figuresIn(one, item.file));
    for (const figure of pending) {
      if (readers.has(figure) || (figure.form !== 'property' && figure.form !== 'constant')) continue;
      readers.set(figure, item);
      for (const next of figuresIn(check(figure), figure.file)) pending.push(next);
    }
  }
  return readers;
});

/** A member, as in `satisfiedBy.mass`, is taken to be read of every item that the formula comes by. */
function figuresIn(formula: Checked, file: ProjectFile): Entity[] {
  const terms = termsIn(formula);
  const names = terms.flatMap(({ member }) => (member?.entity.form === 'property' ? member.entity.name : []));
  const items = (names.length > 0 ? terms : [])
    .filter(({ type }) => (type.form === 'list' ? type.element : type).form === 'item')
    .flatMap((term) => itemsIn(toolsOf({ file }).tryWith(term, file, {}).value));
  return [
    ...terms.flatMap(({ entity }) => entity ?? []),
    ...items.flatMap((item) => names.flatMap((name) => propertyOf(item, name) ?? [])),
  ];
}

function itemsIn(value: Value | undefined): Item[] {
  if (!value || typeof value !== 'object') return [];
  return value.form === 'list' ? value.elements.flatMap(itemsIn) : value.form === 'item' ? [value.item] : [];
}
