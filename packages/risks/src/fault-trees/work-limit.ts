import { ArithmeticFault } from '@weft-lang/model/arithmetic';

/** How many steps a decision diagram may take. Steps, unlike time, are the same on every machine. */
export const FULL_EFFORT = 14_000_000;
/** For an editor, which must answer between two keystrokes. */
export const QUICK_EFFORT = 1_000_000;

/** Takes steps from an allowance and throws when it runs out. */
export type Spend = (steps: number) => void;

export function workLimit(allowance: number, message: string): Spend {
  return (steps) => {
    allowance -= steps;
    if (allowance < 0) throw new ArithmeticFault('limit-exceeded', message);
  };
}
