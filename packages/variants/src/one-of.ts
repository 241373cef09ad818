import type { FunctionDefinition } from '@weft-lang/model';

export const oneOf: FunctionDefinition = {
  name: 'oneOf',
  description: 'Whether exactly one of the conditions holds.',
  signatures: [['a', 'b', '...']],
  check({ expression, argument }) {
    if (expression.arguments.length === 0) return 'misused';
    return {
      type: 'Boolean',
      operands: expression.arguments.map((one) => argument(one, 'Boolean')),
      value(values) {
        const holding = values.filter((value) => value === true).length;
        // An operand that is not set, or that holds for only a part of a range, leaves the answer unset.
        return holding > 1 || values.every((value) => typeof value === 'boolean') ? holding === 1 : null;
      },
    };
  },
};
