import type { SyntaxHints } from '@weft-lang/services';

export const hints: SyntaxHints = {
  examples: { document: 'document "Title"', section: 'section "Title" { ... }' },
  mainKind: 'requirement',
};
