import { type LoweringVisitor, needsLowering } from '@weft-lang/common';
import type { RequirementsAstType } from './generated/ast.js';

/** Documents and sections are items, so they need no case. */
export const lowering: LoweringVisitor<RequirementsAstType> = needsLowering;
