import {
  childrenOf,
  coherentUnitOf,
  type Entity,
  type Field,
  type Item,
  type Project,
  type Type,
} from '@weft-lang/model';
import type { Declared, EnumPlan, FieldPlan, RecordPlan, Shape } from './plan.js';

/** The enums and records that are needed: the project's own, and the imported and built-in ones that it uses. */
export class Shapes {
  readonly enums = new Map<Entity, EnumPlan>();
  readonly modes = new Map<Item, EnumPlan>();
  readonly records = new Map<unknown, RecordPlan>();
  private readonly unfilled: [RecordPlan, ReadonlyMap<string, Field>][] = [];

  constructor(private readonly project: Project) {}

  /** @param user What has the type. A record without a declaration is named after it. */
  of(type: Type, user: Declared): Shape {
    const shape = this.outline(type, user);
    // Records refer to each other in chains of any length, so their fields are filled in by a loop.
    for (let next = this.unfilled.pop(); next; next = this.unfilled.pop()) {
      const [record, fields] = next;
      for (const [name, { type, optional, entity }] of fields) {
        const origin = entity ?? record.origin;
        const shape = this.outline(type, { id: `${record.id}.${name}`, origin });
        record.fields.set(name, { id: name, unit: unitOf(type), origin, optional, shape });
      }
    }
    return shape;
  }

  /** A figure such as `const State = Lamp.mode` has the type that the machine has. */
  modesOf(component: Item): EnumPlan {
    if (!this.modes.has(component))
      this.modes.set(component, enumOf(`${component.id}.Mode`, component, this.project.featuresOf(component, 'mode')));
    return this.modes.get(component)!;
  }

  field(port: Entity): FieldPlan {
    const type = this.project.typeOf(port)!;
    const named = { id: port.name, unit: unitOf(type), origin: port };
    return { ...named, optional: true, shape: this.of(type, named) };
  }

  private outline(type: Type, user: Declared): Shape {
    switch (type.form) {
      case 'boolean':
      case 'integer':
        return { form: type.form };
      case 'quantity':
        return { form: 'number' };
      case 'list':
        return { form: 'list', element: this.outline(type.element, user) };
      case 'enum': {
        const { entity } = type;
        if (entity.parent?.form === 'item' && this.project.modeMachine(entity.parent))
          return { form: 'enum', of: this.modesOf(entity.parent) };
        if (!this.enums.has(entity)) this.enums.set(entity, enumOf(entity.id, entity, childrenOf(entity, 'literal')));
        return { form: 'enum', of: this.enums.get(entity)! };
      }
      case 'record': {
        const key = type.entity ?? type;
        if (!this.records.has(key)) {
          const [id, origin] = type.entity ? [type.entity.id, type.entity] : [`${user.id}.Type`, user.origin];
          this.records.set(key, { id, origin, fields: new Map() });
          this.unfilled.push([this.records.get(key)!, this.project.fieldsOf(type)]);
        }
        return { form: 'record', of: this.records.get(key)! };
      }
      default:
        // A date is its ISO form, and an item is its ID.
        return { form: 'text' };
    }
  }
}

function enumOf(id: string, origin: Entity, literals: readonly Entity[]): EnumPlan {
  const plan: EnumPlan = { id, origin, literals: [] };
  plan.literals = literals.map((literal) => ({
    id: `${id}.${literal.name}`,
    name: literal.name,
    origin: literal,
    of: plan,
  }));
  return plan;
}

/** The unit of a field of this type, or of the elements of a list. */
export function unitOf(type: Type): string | undefined {
  return type.form === 'list' ? unitOf(type.element) : type.form === 'quantity' ? coherentUnitOf(type) : undefined;
}
