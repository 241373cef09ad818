import { formulasIn } from '../../../analysis/formulas.js';
import type { Entity, Item } from '../../../core/entities/entity.js';
import { allOf, anyOf, type Condition, negation } from '../../../data/condition.js';
import { ArithmeticFault, compare, ONE, ZERO } from '../../../data/quantities/real.js';
import type { SumOverParts } from '../../../expressions/checker/language-functions.js';
import { scaled, sumOf } from '../../../expressions/checker/operation.js';
import { elementsOf, isNumber, plainNumber } from '../../../expressions/values/value.js';
import { specialisationOf } from '../../../meaning/declarations/part-bodies.js';
import { INTEGER, type Type } from '../../../meaning/types/type.js';
import type { Formulas } from './members.js';
import { derived } from './outcomes.js';
import { componentOf, fromItem, type Part, possibleParts } from './parts.js';
import { type Derived, type Element, fixed, list, unknown, type Variation } from './variation.js';

/** Levels of assemblies that one total follows. */
const DEEPEST = 200;
const SINGLE = fixed(plainNumber(ONE));

export function copiesOf(part: Part, formulas: Formulas): Variation {
  const [formula] = formulasIn(part);
  if (!formula) return SINGLE;
  return derived({
    name: 'copies',
    type: INTEGER,
    operands: [formulas.ofFormula(formula)],
    compute(operand) {
      const count = operand(0);
      if (isNumber(count) && !count.range && compare(count.real, ZERO) >= 0) return count;
      throw new ArithmeticFault('evaluation', 'This is no number of parts');
    },
  });
}

export function times(figure: Variation, count: Variation, type: Type): Variation {
  if (count === SINGLE) return figure;
  return derived({
    name: '*',
    type,
    operands: [figure, count],
    compute(operand) {
      const [each, copies] = [operand(0), operand(1)];
      return isNumber(each) && isNumber(copies) ? scaled(each, copies) : null;
    },
  });
}

/**
 * A sum over the parts that a configuration has.
 * @param shareWith What a component with these figures adds.
 */
export function totalOf(
  { owner, figuresOf }: SumOverParts,
  type: Type,
  formulas: Formulas,
  shareWith: (figures: readonly Entity[]) => Variation,
): Variation {
  const subtotals = new Map<Item, Variation>();
  const contributing = new Map<Item, Condition>();

  const contributes = (assembly: Item, depth: number): Condition => {
    if (contributing.has(assembly) || depth > DEEPEST) return contributing.get(assembly) ?? true;
    contributing.set(assembly, false);
    const each = possibleParts(assembly).map(({ when, part }) => {
      const component = specialisationOf(part);
      const own = component && figuresOf(component);
      return allOf([when, own === 'parts' ? contributes(component!, depth + 1) : own !== undefined]);
    });
    return contributing.set(assembly, anyOf(each)).get(assembly)!;
  };

  const shareOf = (component: Item, depth: number): Variation => {
    const own = figuresOf(component);
    return own === 'parts' ? subtotalOf(component, depth + 1) : own ? shareWith(own) : fixed(null, true);
  };

  const subtotalOf = (assembly: Item, depth: number): Variation => {
    if (subtotals.has(assembly) || depth > DEEPEST) return subtotals.get(assembly) ?? unknown([assembly]);
    // Parts that contain each other meet this.
    subtotals.set(assembly, unknown([assembly]));
    const shares = possibleParts(assembly).map(({ when, part }): Element => {
      return {
        when,
        value: times(
          fromItem(componentOf(part), part, (item) => shareOf(item, depth)),
          copiesOf(part, formulas),
          type,
        ),
      };
    });
    const nothing = { when: negation(contributes(assembly, depth)), value: fixed(null, true) };
    const compute: Derived['compute'] = (operand) => sumOf(elementsOf(operand(0)).filter(isNumber), type);
    return subtotals
      .set(assembly, derived({ name: 'sum', type, operands: [list([...shares, nothing])], compute }))
      .get(assembly)!;
  };

  return subtotalOf(owner, 0);
}
