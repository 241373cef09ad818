import type { Rule } from '@weft-lang/model';
import { invalidProduct } from './invalid-product.js';
import { noValidConfiguration } from './no-valid-configuration.js';

export const rules: Rule[] = [invalidProduct, noValidConfiguration];
