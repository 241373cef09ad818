// Exact arithmetic for a language that computes. These are pure, so a plugin's own copy of them serves.

export { ArithmeticFault } from './data/quantities/arithmetic-fault.js';
export { formatReal } from './data/quantities/quantity-text.js';
export { across, endsOf, type Figure, spanning } from './data/quantities/range.js';
export {
  add,
  compare,
  divide,
  integerReal,
  MAX_EXACT,
  multiply,
  ONE,
  parseReal,
  type Real,
  subtract,
  toNumber,
  ZERO,
} from './data/quantities/real.js';
export { numberOf, quantityOf, scaled, sumOf } from './expressions/checker/operation.js';
export { holdsRange, mayBeTrue } from './expressions/values/truth.js';
export { isNumber, plainNumber } from './expressions/values/value.js';
export { numeric } from './meaning/types/type.js';
