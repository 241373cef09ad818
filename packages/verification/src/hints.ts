import type { SyntaxHints } from '@weft-lang/services';

export const hints: SyntaxHints = {
  examples: { measure: 'measure lasted: Time' },
};
