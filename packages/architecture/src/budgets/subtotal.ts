import { type EntityOf, type Item, type ProjectFile, toolsOf } from '@weft-lang/model';

export type Property = EntityOf<'property'>;

/** `total(property)` in a component. */
export interface Subtotal {
  file: ProjectFile;
  component: Item;
  property: string;
}

export function subtotalIn(component: Item, property: string): Subtotal {
  return { file: component.file, component, property };
}

export function subtotalKey({ component, property }: Subtotal): string {
  return `${component.fact.start} ${property}`;
}

export function propertyOf(component: Item, name: string): Property | undefined {
  return toolsOf(component).member(component, name, 'property');
}
