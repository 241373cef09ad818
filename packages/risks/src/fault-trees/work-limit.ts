import { ArithmeticFault } from '@weft-lang/model/arithmetic';

/** Takes steps from an allowance and throws when it runs out. Steps, unlike time, are the same on every machine. */
export type Spend = (steps: number) => void;

export function workLimit(allowance: number, message: string): Spend {
  return (steps) => {
    allowance -= steps;
    if (allowance < 0) throw new ArithmeticFault('limit-exceeded', message);
  };
}

export const TOO_ENTANGLED =
  'This fault tree is too large to analyse: too many of its branches share failures. Split it into several hazards.';
