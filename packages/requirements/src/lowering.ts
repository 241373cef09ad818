import type { LoweringVisitor } from '@weft-lang/common';
import type { RequirementsAstType } from './generated/ast.js';

/** Documents and sections are items, so the grammar adds no type of node. One that it gains needs a case here. */
export const lowering: LoweringVisitor<RequirementsAstType> = {};
