import type { Diagnostic } from '../../data/diagnostic.js';
import { listed } from '../../data/prose.js';

/** For the formats that have no field for products. What arises in all of them needs no such line. */
export function withProductsInMessage(diagnostic: Diagnostic, all: readonly string[] = []): Diagnostic {
  const { products, message } = diagnostic;
  if (!products || products.length === all.length) return diagnostic;
  const where = products.length > 0 ? `in ${listed(products, 'and', 12)}` : 'in what no product has';
  const [first, ...causes] = message.split('\n');
  const isTold = products.length > 0 && products.every((name) => message.split(/[\s,:]+/).includes(name));
  return isTold ? diagnostic : { ...diagnostic, message: [`${first} (${where})`, ...causes].join('\n') };
}
