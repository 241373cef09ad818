import { roomIn } from './comparison.js';
import type { Constraint } from './constraints.js';

const rankOf = ({ holds, gaps }: Constraint): number => (holds === false ? 0 : holds && gaps.length === 0 ? 2 : 1);
const roomOf = ({ comparisons }: Constraint): number => Math.min(...comparisons.map(roomIn));

/** Orders the outcomes of one constraint, the worst first: violated, undecided, and then by the room that is left. */
export function compareConstraints(a: Constraint, b: Constraint): number {
  return rankOf(a) - rankOf(b) || (roomOf(a) === roomOf(b) ? 0 : roomOf(a) - roomOf(b));
}
