import type { Visitor } from '@weft-lang/common';
import type { RequirementsAstType } from './generated/ast.js';

export { visit } from '@weft-lang/common';
export * as RequirementsAst from './generated/ast.js';
export { requirements } from './language.js';
export { createRequirementsServices } from './services.js';

/** A case for each type of node in a `.req` file. */
export type RequirementsVisitor<Result = void, Context = void> = Visitor<
  RequirementsAstType,
  Result,
  Context,
  'Need' | 'Needs'
>;
