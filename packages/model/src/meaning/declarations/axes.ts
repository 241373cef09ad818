import { adopt, createEntity, type Entity, type EntityOf, type Item } from '../../core/entities/entity.js';
import { query } from '../../core/incremental/query.js';
import type { Axis } from '../../core/incremental/setting.js';
import type { CasesDefinition } from '../../core/language.js';
import { keys } from '../../core/name-index.js';
import type { ProjectFile } from '../../core/project-file.js';
import { Slot } from '../../core/slot.js';
import type { Store } from '../../core/store.js';
import { baseOf, counterpartInBase } from './inheritance.js';

/** To the checker, the cases of an item are the values of an enum that no file declares. The item is its `parent`. */
export interface TypedAxis extends Axis {
  description: string;
  values: EntityOf<'enum'>;
}

const casesByForm = new Slot((store): [string, CasesDefinition][] =>
  [...store.forms.values()].flatMap(({ form, cases }) => (cases ? [[form, cases]] : [])),
);

/** Whether some language calls its cases so. */
export function isNounOfCases(name: string, { store }: ProjectFile): boolean {
  return casesByForm.of(store).some(([, cases]) => cases.name === name);
}

/** An item has the cases of the first language that gives it any. */
export const axisOf = query(
  'declarations',
  (owner: Item): TypedAxis | undefined => {
    for (const [, definition] of casesByForm.of(owner.file.store)) {
      const { name: noun, description } = definition;
      const cases = definition.of(owner);
      if (cases.length > 0)
        return { owner, noun, description, cases, bases: basesOf(owner), values: enumOf(owner, noun, cases) };
    }
    return undefined;
  },
  { onCycle: () => undefined },
);

function basesOf(item: Item): Item[] {
  const sourceOf = (heir: Item): Item | undefined => (heir.origin as Item | undefined) ?? baseOf(heir);
  const bases: Item[] = [];
  for (let base = sourceOf(item); base; base = sourceOf(base)) bases.push(base);
  return bases;
}

const caseByLiteral = new WeakMap<Entity, Entity>();

function enumOf(owner: Item, noun: string, cases: readonly Entity[]): EntityOf<'enum'> {
  const {
    file,
    id,
    nameSpan: { start, end },
  } = owner;
  const name = { text: noun, start, end };
  const values = createEntity(
    'enum',
    name,
    { form: 'enum', name, literals: [], start, end },
    { file, parent: owner, qualifier: id },
  );
  values.members = new Map();
  for (const one of cases) {
    const written = { ...one.nameSpan, text: one.name };
    const literal = createEntity('literal', written, written, { file: one.file, parent: values, qualifier: id });
    adopt(values, literal);
    values.members.set(one.name, [literal]);
    caseByLiteral.set(literal, one);
  }
  return values;
}

/** The case that a literal stands for. That of a declared enum stands for itself. */
export function declaredAs(literal: Entity): Entity {
  return caseByLiteral.get(literal) ?? literal;
}

export function isEnumOfCases({ children }: Entity): boolean {
  return caseByLiteral.has(children[0]);
}

export function isCase(entity: Entity): boolean {
  const { parent, form } = entity;
  return parent?.form === 'item' && form !== 'item' && axisOf(parent)?.cases.includes(entity) === true;
}

/** The cases that a library declares, without those that take the place of an inherited one. */
export function casesIn({ store, library }: ProjectFile): Entity[] {
  return casesByForm
    .of(store)
    .flatMap(([form]) => store.index.inOrder(library, keys.holding(form)))
    .flatMap((holder) => (holder.form === 'item' ? (axisOf(holder)?.cases ?? []) : []))
    .filter((one) => !counterpartInBase(one));
}

/** What its language calls a case, if an item of the project has one of this name. */
export function wordForCaseNamed(store: Store, name: string): string | undefined {
  const hasIt = (holder: Entity): boolean =>
    holder.form === 'item' && axisOf(holder)?.cases.some((one) => one.name === name) === true;
  return casesByForm.of(store).find(([form]) => store.index.get('', keys.holding(form)).some(hasIt))?.[1].name;
}
