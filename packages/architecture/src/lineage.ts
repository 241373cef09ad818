import { type Declaration, type Item, membersOf, toolsOf } from '@weft-lang/model';

/** Where a component's inherited connections and modes come from: its base, or the written body that it is a copy of. */
export function sourceOf(component: Item): Item | undefined {
  return (component.origin as Item | undefined) ?? toolsOf(component).project.baseOf(component);
}

/** The facts of one form that it does not inherit. */
export function ownFacts<Form extends Declaration['form']>(
  component: Item,
  form: Form,
): (Declaration & { form: Form })[] {
  return component.origin ? [] : membersOf(component, form);
}

/** It extends something that is broken, so what its parts and properties are is not known. */
export function hasUnknownBase(component: Item): boolean {
  return !component.fact.broken && toolsOf(component).mayLackMembers(component);
}
