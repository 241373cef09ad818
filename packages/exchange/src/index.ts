export { hasImports } from './delivery/record.js';
export { type ExchangeFormat, exportItems } from './export-items.js';
export { importFile, type ImportReport } from './import-file.js';
