import type { SyntaxHints } from '@weft-lang/services';

export const hints: SyntaxHints = {
  examples: {
    needs: 'needs code, unit_test or system_test',
    caused: 'caused by F-1 and (F-2 or not F-3) and 2 of (F-4, F-5, F-6)',
    unacceptable: 'unacceptable when severity >= critical',
  },
};
