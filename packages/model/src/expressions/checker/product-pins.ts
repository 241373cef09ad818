import { Slot } from '../../core/slot.js';
import type { CallExpression } from '../../data/facts/expressions.js';
import type { Type } from '../../meaning/types/type.js';
import type { Checker } from './checker.js';
import type { Term } from './term.js';

/** Checks `x at Pro`. Nothing, if no product follows `at`. Products are views of the project, which only the top layer can make. */
export const productPins = new Slot<
  (checker: Checker, call: CallExpression, hints: readonly Type[]) => Term | undefined
>();
