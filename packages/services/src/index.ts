export { syntaxLimits } from '@weft-lang/common';
export { createFactReader } from './fact-reader.js';
export { format, type FormattedText } from './format/format.js';
export { textMateGrammar } from './highlighting/text-mate.js';
export type { SyntaxHints } from './hints.js';
export { defineLanguage, type Keywords, type Language, type LanguageSource } from './language.js';
export type { SourceToken } from './lexer/source-tokens.js';
export { readExpression } from './read-expression.js';
/** @internal */
export { escapedForXml, renameVerified } from './result-names.js';
export { writeName, writeText } from './writing.js';
export { createWeftServices, type WeftServices, type WeftSharedServices } from './langium/services.js';
