import type { FunctionDefinition } from '@weft-lang/model';
import { isNumber, toNumber } from '@weft-lang/model/arithmetic';

function counting(
  name: string,
  description: string,
  fits: (holding: number, limit: number) => boolean,
): FunctionDefinition {
  return {
    name,
    description,
    signatures: [['count', 'a', 'b', '...']],
    check({ expression, argument }) {
      if (expression.arguments.length < 2) return 'misused';
      return {
        type: 'Boolean',
        operands: expression.arguments.map((one, at) => argument(one, at === 0 ? 'Integer' : 'Boolean')),
        value([limit, ...values]) {
          if (!isNumber(limit)) return null;
          // An operand that is not set, or that holds for only a part of a range, may leave the answer unset.
          const counts = [values.filter((value) => value === true), values.filter((value) => value !== false)];
          const [surely, perhaps] = counts.map(({ length }) => fits(length, toNumber(limit.real)));
          return surely === perhaps ? surely : null;
        },
      };
    },
  };
}

export const atLeast = counting(
  'atLeast',
  'Whether so many of the conditions hold, or more.',
  (n, least) => n >= least,
);
export const atMost = counting('atMost', 'Whether so many of the conditions hold, or fewer.', (n, most) => n <= most);
