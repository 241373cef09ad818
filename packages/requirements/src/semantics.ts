import type { Semantics } from '@weft-lang/model';

const evidence = ['verifies', 'refines'];

export const semantics: Semantics = {
  verdicts: [
    { kind: 'goal', evidence, results: true },
    { kind: 'requirement', evidence, results: true },
  ],
};
