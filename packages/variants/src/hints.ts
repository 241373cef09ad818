import type { SyntaxHints } from '@weft-lang/services';

export const hints: SyntaxHints = {
  examples: {
    option: 'option Cell "Battery": CellSize = small',
    product: 'product Pro "Touring" { Gps: true; Cell: large }',
  },
  wrongWords: { option: ['feature'], product: ['variant'] },
};
