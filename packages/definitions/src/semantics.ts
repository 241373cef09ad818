import type { Semantics } from '@weft-lang/model';

export const semantics: Semantics = { definingKinds: ['term'] };
