import type { Visitor } from '@weft-lang/common';
import type { RisksAstType } from './generated/ast.js';

export { visit } from '@weft-lang/common';
export * as RisksAst from './generated/ast.js';
export { risks } from './language.js';
export { createRisksServices } from './services.js';

/** A case for each type of node in a `.risk` file. */
export type RisksVisitor<Result = void, Context = void> = Visitor<
  RisksAstType,
  Result,
  Context,
  'Need' | 'Needs' | 'NegatedCause' | 'Vote'
>;
