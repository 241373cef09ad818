import type { Visitor } from '@weft-lang/common';
import type { VerificationAstType } from './generated/ast.js';

export { visit } from '@weft-lang/common';
export * as VerificationAst from './generated/ast.js';
export { verification } from './language.js';
export { createVerificationServices } from './services.js';

/** A case for each type of node in a `.tst` file. */
export type VerificationVisitor<Result = void, Context = void> = Visitor<VerificationAstType, Result, Context>;
