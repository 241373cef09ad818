import type { Entity, Item } from '../../core/entities/entity.js';
import type { MemberFact } from '../../data/facts/declarations.js';
import type { TextExpression } from '../../data/facts/expressions.js';
import type { WrittenFormula } from '../../expressions/checker/formula.js';
import type { ExpressionForm } from '../../expressions/checker/variables.js';

export interface ReviewedForm<Fact extends MemberFact = MemberFact> extends ExpressionForm<Fact> {
  /**
   * The expressions in a fact, which are then checked, evaluated and completed like all others.
   * @param holder The entity that the fact is, as a part is; or else the item in whose body it stands.
   */
  formulas?(fact: Fact, holder: Entity): WrittenFormula[];
  /** The order of an item's facts of this form means something, to `weft diff` and to a review of an `OwnFact`. */
  ordered?: true;
  /** Resolves the other names in an item's facts of this form, and reports their faults. It is called for the item as a whole. */
  check?(item: Item): void;
  /** The prose in a fact, which may hold `[[ ]]` and `{{ }}`. */
  texts?(fact: Fact): TextExpression[];
  /**
   * For an `OwnFact`: what a review covers of it, as JSON, or `undefined` for nothing. By default, all but its layout.
   * Users' lock files hold a hash of this, so a change to it makes their reviews suspect.
   */
  fingerprint?(fact: Fact, item: Item): unknown;
}
