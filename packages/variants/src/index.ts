import type { Visitor } from '@weft-lang/common';
import type { VariantsAstType } from './generated/ast.js';

export { visit } from '@weft-lang/common';
export * as VariantsAst from './generated/ast.js';
export { variants } from './language.js';
export { createVariantsServices } from './services.js';
export { type OptionSurvey, surveyOptions } from './valid-configurations.js';

/** A case for each type of node in a `.variants` file. */
export type VariantsVisitor<Result = void, Context = void> = Visitor<VariantsAstType, Result, Context>;
