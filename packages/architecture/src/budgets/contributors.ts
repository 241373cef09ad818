import { type Entity, type Gap, type Item, type NumberValue, toolsOf, type Value } from '@weft-lang/model';
import { componentOf, type Part, partsOf } from '../parts.js';
import { isTotal } from './calls.js';
import { propertyOf } from './subtotal.js';
import { addUp, shareOf } from './totals.js';

type Evaluate = (given: [Entity, Value][]) => Value;

/** A component's property for each variable. Where it lacks one, it may stand for its own parts. */
export function figuresOf(component: Item, variables: readonly Entity[]): Entity[] | 'parts' | undefined {
  const figures = variables.map(({ name }) => propertyOf(component, name));
  if (figures.every((figure) => figure !== undefined)) return figures;
  // With `mass = 30 g + total(mass)` and no `x`, going on to its parts would lose the 30 g.
  const isOnlyTotal = figures.every((property) => {
    const formula = property && toolsOf(component).check(property);
    return !formula || (isTotal(formula) && formula.application!.readsByName === property.name);
  });
  return partsOf(component).length > 0 && isOnlyTotal ? 'parts' : undefined;
}

/** The components at or below some parts for which the expression of a `total` is computed. */
export class Contributors {
  /** Those that have every figure. */
  private readonly complete: Item[] = [];
  /** Those that stand for their own parts, each after all that are below it. */
  private readonly assemblies: Item[] = [];
  private readonly lacking: Item[] = [];

  constructor(
    private readonly variables: readonly Entity[],
    private readonly parts: Part[],
  ) {
    const seen = new Set<Item>();
    const pending: (Part | Item)[] = parts.toReversed();
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (next.form === 'item') {
        this.assemblies.push(next);
        continue;
      }
      const component = componentOf(next);
      if (!component || seen.has(component)) continue;
      seen.add(component);
      const figures = figuresOf(component, variables);
      if (figures === 'parts') for (const step of [component, ...partsOf(component).toReversed()]) pending.push(step);
      else (figures ? this.complete : this.lacking).push(component);
    }
  }

  figures(): Entity[] {
    return this.complete.flatMap((component) => this.variables.map(({ name }) => propertyOf(component, name)!));
  }

  gaps(): (Gap & { of: Item })[] {
    return this.lacking.flatMap((of) =>
      this.variables.flatMap(({ name }) => (propertyOf(of, name) ? [] : { of, name })),
    );
  }

  /** What one copy of each of the parts contributes. */
  contributions(evaluate: Evaluate): (part: Part) => Value {
    const values = new Map<Item, Value>(this.lacking.map((component) => [component, null]));
    const contribution = (part: Part): Value => {
      const value = values.get(componentOf(part)!);
      // Its type is broken, or parts contain each other. Both are reported as that.
      return value === undefined ? toolsOf(part).abandon() : value;
    };
    for (const component of this.complete) {
      const { value } = toolsOf(component);
      values.set(component, evaluate(this.variables.map((one) => [one, value(propertyOf(component, one.name)!)])));
    }
    for (const assembly of this.assemblies) values.set(assembly, sumOver(partsOf(assembly), contribution));
    return contribution;
  }

  total(evaluate: Evaluate): NumberValue | null {
    return sumOver(this.parts, this.contributions(evaluate));
  }
}

function sumOver(parts: Part[], contribution: (part: Part) => Value): NumberValue | null {
  return addUp(parts.flatMap((part) => shareOf(part, contribution(part)) ?? []));
}
