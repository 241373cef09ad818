import type { SyntaxHints } from '@weft-lang/services';

export const hints: SyntaxHints = {
  examples: {
    needs: 'needs code, unit_test or system_test',
    document: 'document "Title"',
    section: 'section "Title" { ... }',
  },
  mainKind: 'requirement',
};
