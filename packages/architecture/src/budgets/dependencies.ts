import type { Dependency, Entity, Item, Waypoint } from '@weft-lang/model';
import { componentOf, partsOf } from '../parts.js';
import { totalCallsIn } from './calls.js';
import { type Property, propertyOf, type Subtotal, subtotalIn } from './subtotal.js';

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
    const names = [...totalCallsIn(property).values()].flatMap(
      ({ application }) => application!.readsByName ?? application!.variables!.map(({ name }) => name),
    );
    for (const name of names) yield { dependant: property, on: stageOf(component, name, pending), way };
    for (const dependant of pending) {
      for (const part of partsOf(dependant.component)) {
        yield { dependant, on: part, way };
        const inner = componentOf(part);
        const name = dependant.property;
        if (inner) yield { dependant, on: propertyOf(inner, name) ?? stageOf(inner, name, pending), way };
      }
    }
  }

  return (entity) => {
    const { parent } = entity;
    if (entity.form !== 'property' || parent?.form !== 'item') return [];
    return dependenciesOf(entity, parent);
  };
}
