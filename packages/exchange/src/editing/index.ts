// For the language server. It runs in a browser, and is no part of the API.
export { FileEdits, type Writer } from './file-edits.js';
export { changeTargets, takesOneTarget, targetsOf, writeExternal, writeItemName } from './links.js';
export { GROUPED, isLiteral, literalCalled, readWhole } from './literals.js';
export { type Piece, piecesOf, reword, writePieces } from './reword.js';
