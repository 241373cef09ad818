import type { Visitor } from '@weft-lang/common';
import type { DefinitionsAstType } from './generated/ast.js';

export { visit } from '@weft-lang/common';
export * as DefinitionsAst from './generated/ast.js';
export { definitions } from './language.js';
export { createDefinitionsServices } from './services.js';

/** A case for each type of node in a `.defs` file. */
export type DefinitionsVisitor<Result = void, Context = void> = Visitor<
  DefinitionsAstType,
  Result,
  Context,
  'BaseUnitDeclaration' | 'Need' | 'Needs'
>;
