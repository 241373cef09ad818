import type { Visitor } from '@weft-lang/common';
import type { ArchitectureAstType } from './generated/ast.js';

export { visit } from '@weft-lang/common';
export * as ArchitectureAst from './generated/ast.js';
export { architecture } from './language.js';
export { createArchitectureServices } from './services.js';

/** A case for each type of node in a `.arch` file. */
export type ArchitectureVisitor<Result = void, Context = void> = Visitor<
  ArchitectureAstType,
  Result,
  Context,
  'Extension' | 'OpenProperty' | 'Override' | 'PartBody'
>;
