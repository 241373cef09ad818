import { type EntityOf, type Item, type ProjectFile, toolsOf } from '@weft-lang/model';

export type Property = EntityOf<'property'>;

/** `total(property)` in a component. */
export interface Subtotal {
  /** The file that keeps what is computed for it. */
  file: ProjectFile;
  component: Item;
  property: string;
}

const known = new WeakMap<Item, Map<string, Subtotal>>();

/** The same object each time, by which a result is remembered. */
export function subtotalIn(component: Item, property: string): Subtotal {
  if (!known.has(component)) known.set(component, new Map());
  const byName = known.get(component)!;
  const { file } = toolsOf(component).heirOf(component);
  if (byName.get(property)?.file !== file) byName.set(property, { file, component, property });
  return byName.get(property)!;
}

export function propertyOf(component: Item, name: string): Property | undefined {
  return toolsOf(component).member(component, name, 'property');
}
