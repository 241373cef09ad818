import type { Semantics } from '@weft-lang/model';

export const semantics: Semantics = {
  forms: [{ form: 'variants.choice', on: ['product'], noun: 'a choice of an option' }],
};
