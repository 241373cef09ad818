import type { TestCase } from '@weft-lang/model';
import { revisionIn } from './junit-dialects.js';
import { readQualifiedName } from './source-tags.js';

/** Those that mean something to Weft, on a case and on a suite alike. */
export const PROPERTIES = ['verifies', 'revision', 'environment', 'product'];

export function takeProperty(
  owner: Pick<TestCase, 'verifies' | 'revision' | 'claims'>,
  name: string,
  value: string,
): void {
  if (name.toLowerCase() === 'verifies') for (const target of listedIn(value)) owner.verifies.push(target);
  else if (name === 'revision') owner.revision = revisionIn(value);
  else if (name === 'environment' || name === 'product') owner.claims = { ...owner.claims, [name]: value.trim() };
}

/** Also reads a list as Python prints it. An ID such as `3.1.4` needs no backticks here. */
function listedIn(value: string): string[][] {
  return (value.match(/(?:`[^`]+`|[^\s,;'"[\]])+/g) ?? []).map((written) => {
    const name = readQualifiedName(written, 0);
    return name?.at(-1)?.end === written.length ? name.map(({ text }) => text) : [written.normalize()];
  });
}
