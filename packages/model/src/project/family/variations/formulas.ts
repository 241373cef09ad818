import { query } from '../../../core/incremental/query.js';
import type { Setting } from '../../../core/incremental/setting.js';
import { check } from '../../../expressions/checker/check.js';
import { definitionFormula, type Formula } from '../../../expressions/checker/formula.js';
import { BY_FORMULA } from '../../../expressions/checker/inherited-formulas.js';
import type { Definition, Term } from '../../../expressions/checker/term.js';
import type { Item } from '../../../core/entities/entity.js';
import { isOption } from '../../../meaning/presence/options.js';
import { optionVariation } from './choices.js';
import { expand } from './expand.js';
import type { Formulas } from './members.js';
import { fixed, unknown, type Variation } from './variation.js';

/** The engine lets a chain of any length be followed, but knows nothing of pins. */
const LONGEST_PINNED_CHAIN = 40;

const circular = ({ within }: Formula): Variation => unknown(within && [within]);

class Variations implements Formulas {
  private readonly known = new Map<Term, Variation>();
  private depth = 0;

  constructor(readonly pins?: Setting) {}

  ofFormula(formula: Formula): Variation {
    if (!this.pins) return unpinned(formula);
    const root = check(formula);
    if (this.depth > LONGEST_PINNED_CHAIN) return circular(formula);
    if (!this.known.has(root)) {
      this.known.set(root, circular(formula));
      this.depth++;
      this.known.set(root, expand(formula, this));
      this.depth--;
    }
    return this.known.get(root)!;
  }

  ofDefinition(entity: Definition): Variation {
    if (isOption(entity)) return optionVariation(entity);
    const variation = this.ofFormula(definitionFormula(entity));
    return variation.form === 'fixed' && variation.value === null ? fixed(null, true) : variation;
  }

  pinned(pin: Pick<Setting, 'axis' | 'chosen'>): Formulas {
    return new Variations({ ...pin, isPin: true, outer: this.pins });
  }
}

export const formulas: Formulas = new Variations();

const unpinned: (formula: Formula) => Variation = query('values', (formula: Formula) => expand(formula, formulas), {
  ...BY_FORMULA,
  onCycle: circular,
});

/** That of a rule or a policy, for one of the items that it is about. */
export function triedOn(self: Item, formula: Formula): Variation {
  return self.file.store.engine.isolated(() => expand(formula, formulas, self)).result;
}
