import type { SyntaxHints } from '@weft-lang/services';

export const hints: SyntaxHints = {
  examples: {
    needs: 'needs code, unit_test or system_test',
    unit: 'unit furlong = 201.168 m',
    enum: 'enum Priority { could, should, must }',
    type: 'type Window { low: Temperature; high: Temperature }',
    const: 'const MaxMass: Mass = 80 g',
    fn: 'fn double(x: Mass): Mass = 2 * x',
    attribute: 'attribute priority: Priority on requirement',
    kind: 'kind software extends requirement',
    rule: 'rule has-owner on requirement { require owner != none }',
  },
  wrongWords: { fn: ['function', 'func', 'fun', 'def'], extends: [':'] },
};
