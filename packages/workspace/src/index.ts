export { type FileWrite, type OverwritePolicy, writeFile, writeFiles } from './files/atomic-write.js';
export { type DecodedText, decodeText, encodeText, type Encoding } from './files/encoding.js';
export { readBytes, readText } from './files/read-file.js';
export { findRoot } from './find-root.js';
export { WeftError } from './weft-error.js';
