import type { SyntaxHints } from '@weft-lang/services';

export const hints: SyntaxHints = {
  examples: {
    needs: 'needs code, unit_test or system_test',
    caused: 'caused by F-1 and (F-2 or F-3)',
    unacceptable: 'unacceptable when severity >= critical',
  },
};
