import { childrenOf, type Dependency, type Entity, type Item, membersOf, type Waypoint } from '@weft-lang/model';
import { componentOf } from '../parts.js';
import { type Property, propertyOf, type Subtotal, subtotalIn } from './subtotal.js';
import { totalsIn } from './total-function.js';

type Stage = Waypoint & Subtotal;

/** Ties each property that takes a `total` to what is added up. In one search, an assembly in between is visited once. */
export function totalDependencies(): (entity: Entity) => Iterable<Dependency> {
  const known = new Map<Item, Map<string, Stage>>();

  function stageOf(component: Item, property: string, pending: Stage[]): Stage {
    let byName = known.get(component);
    if (!byName) known.set(component, (byName = new Map()));
    let stage = byName.get(property);
    if (!stage) {
      byName.set(property, (stage = { form: 'waypoint', ...subtotalIn(component, property) }));
      pending.push(stage);
    }
    return stage;
  }

  function* dependenciesOf(property: Property, component: Item): Generator<Dependency> {
    const way = 'total';
    const pending: Stage[] = [];
    for (const name of totalsIn(property)) yield { dependant: property, on: stageOf(component, name, pending), way };
    for (const dependant of pending) {
      for (const part of childrenOf(dependant.component, 'part')) {
        yield { dependant, on: part, way };
        const inner = componentOf(part);
        const name = dependant.property;
        if (inner) yield { dependant, on: propertyOf(inner, name) ?? stageOf(inner, name, pending), way };
      }
    }
  }

  return (entity) => {
    const { parent } = entity;
    if (entity.form !== 'property' || parent?.form !== 'item' || membersOf(parent, 'part').length === 0) return [];
    return dependenciesOf(entity, parent);
  };
}
