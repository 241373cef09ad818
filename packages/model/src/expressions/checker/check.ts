import type { EntityOf } from '../../core/entities/entity.js';
import { query } from '../../core/incremental/query.js';
import { BOOLEAN, type Type } from '../../meaning/types/type.js';
import { declaredType } from '../../meaning/types/written-type.js';
import { Checker } from './checker.js';
import { asWritten, type Defined, definitionFormula, type Formula } from './formula.js';
import { BY_FORMULA, withFaultsAtHeir } from './inherited-formulas.js';
import { inheritedTypeOf } from './inherited-types.js';
import { reportMisreadings } from './misreadings.js';
import { faulty, type Term } from './term.js';

// The rest of the model reaches the checker through this file alone.

/** Checks a formula that belongs to no file's facts, such as a query. */
export function checkOnce(formula: Formula): Term {
  const checker = new Checker(formula);
  const root = formula.expected
    ? checker.expect(formula.expression, formula.expected)
    : checker.infer(formula.expression);
  reportMisreadings(checker, root);
  return root;
}

/** Checks a formula, recording its references and faults with its file. */
export const check = query(
  'values',
  (formula: Formula): Term => {
    // The caller worked out the expected type and the item's kind, and the key holds neither.
    const { file } = formula;
    file.store.engine.read(file.layers.declarations);
    const home = BY_FORMULA.home(formula);
    if (home) for (const cell of [home.layers.declarations, file.layers.values]) file.store.engine.read(cell);
    return withFaultsAtHeir(formula, checkOnce, () => asWritten(formula));
  },
  { ...BY_FORMULA, onCycle: ({ expression }) => faulty(expression) },
);

export function checkDefinition(entity: Defined): Term {
  return check(definitionFormula(entity));
}

/** The type of a constant or property, or of a function's result: as declared, else as inferred. */
export function typeOfDefinition(entity: EntityOf<'constant' | 'property' | 'function'>): Type {
  const inherited = entity.form === 'property' ? inheritedTypeOf(entity) : undefined;
  if (inherited?.isDeclared) return inherited.type;
  if (entity.form === 'constant' && entity.fact.option) return declaredType(entity) ?? BOOLEAN;
  return declaredType(entity) ?? checkDefinition(entity).type;
}
