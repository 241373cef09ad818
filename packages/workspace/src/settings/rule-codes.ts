import type { Problem, Rule } from '@weft-lang/model';
import type { PlacedFile } from '../loading/placed-file.js';
import { type ParsedSettings, unknownWord } from './settings.js';

/** The entries under `rules` that are neither a built-in code nor the name of a `rule` in one of the files. */
export function unknownRuleCodes({ spans }: ParsedSettings, rules: readonly Rule[], files: PlacedFile[]): Problem[] {
  const codes = new Set(rules.map(({ code }) => code));
  if ([...spans.rules.keys()].every((code) => codes.has(code))) return [];
  for (const { content } of files) {
    for (const declaration of content.facts.declarations)
      if (declaration.form === 'rule') codes.add(declaration.name.text);
  }
  return [...spans.rules]
    .filter(([code]) => !codes.has(code))
    .map(([code, span]) =>
      unknownWord(span, `There is no rule "${code}"`, code, [...codes], '"weft explain" lists the rules.'),
    );
}
