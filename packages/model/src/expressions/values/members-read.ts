import type { Item } from '../../core/entities/entity.js';
import type { ProjectFile } from '../../core/project-file.js';
import { shapeOf } from '../../meaning/declarations/item-shape.js';
import { check, checkDefinition } from '../checker/check.js';
import { attributeFormula } from '../checker/formula.js';
import { propertyOf } from '../checker/property-members.js';
import { subterms, type Term } from '../checker/term.js';
import { assignmentOf } from './attribute-values.js';
import { inEachCase } from './each-case.js';
import { valueOrNothing } from './failure.js';
import { interpret } from './interpreter.js';
import { elementsOf, is } from './value.js';

export interface MemberRead {
  item: Item;
  name: string;
}

/** The members of items that an attribute's value may rest on, through any constants, functions and other attributes. */
export function membersReadBy(start: Item, attribute: string): MemberRead[] {
  const formulas = new Map<Term, ProjectFile>();
  const follow = (item: Item, name: string): void => {
    const [declared, written] = [shapeOf(item).attributes.get(name), assignmentOf(item, name)?.value];
    const property = propertyOf(item, name);
    if (property) formulas.set(checkDefinition(property), property.file);
    if (declared && written && written.form !== 'number' && !declared.targets)
      formulas.set(check(attributeFormula(item, declared, written)), item.file);
  };
  follow(start, attribute);
  const reads: MemberRead[] = [];
  const named: Item[] = [];
  for (const [root, file] of formulas) {
    const terms = subterms(root);
    const items = new Map(terms.map((term) => [term, itemsOf(term, file)]));
    for (const item of [...items.values()].flat()) named.push(item);
    for (const term of terms) {
      if (term.op === 'read' || term.op === 'call') formulas.set(checkDefinition(term.entity), term.entity.file);
      if (term.op !== 'member') continue;
      const { name } = term.member.entity;
      // A parameter may stand for any item that was named on the way here.
      for (const item of isOpen(term.operands[0]) ? new Set(named) : items.get(term.operands[0])!) {
        reads.push({ item, name });
        follow(item, name);
      }
    }
  }
  return reads;
}

function isOpen(term: Term): boolean {
  return subterms(term).some(({ op }) => op === 'variable');
}

function itemsOf(term: Term, file: ProjectFile): Item[] {
  if ((term.type.form === 'list' ? term.type.element : term.type).form !== 'item' || isOpen(term)) return [];
  return itemsInAnyCase(term, file);
}

export function itemsInAnyCase(term: Term, file: ProjectFile): Item[] {
  const { store } = file;
  const { cases } = store.engine.within(undefined, () =>
    inEachCase(store, () => store.engine.isolated(() => interpret(term, file)).result),
  );
  return cases
    .flatMap(({ result }) => elementsOf(valueOrNothing(result) ?? null))
    .flatMap((element) => (is(element, 'item') ? element.item : []));
}
