import type { Rule } from '@weft-lang/model';

export const rules: Rule[] = [];
