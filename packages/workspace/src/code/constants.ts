import type { SyntaxNode } from '@lezer/common';
import { encloses, type Span } from '@weft-lang/model';
import { type Constant, type Parsed, textOf } from './code-language.js';

/** The definitions in a file of the constants that some code names, and of those that these name in turn. */
export function constantsUsedBy(code: Span, { constants, tokens }: Parsed): Span[] {
  const used = new Set([code]);
  if (constants.size > 0)
    for (const span of used)
      for (const word of tokens.wordsIn(span))
        for (const definition of constants.get(word) ?? []) if (!encloses(code, definition)) used.add(definition);
  return [...used].slice(1);
}

/** @param from Where its definition starts, if its value depends on what stands before it, as in an enum. */
export function constantsNamed(
  names: (SyntaxNode | null)[],
  node: SyntaxNode,
  text: string,
  from = node.from,
): Constant[] {
  return names.flatMap((name) => (name ? { name: textOf(name, text), start: from, end: node.to } : []));
}
