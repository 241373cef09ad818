import type { Rule } from '@weft-lang/model';
import { invalidProduct } from './invalid-product.js';

export const rules: Rule[] = [invalidProduct];
