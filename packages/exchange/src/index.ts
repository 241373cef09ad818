export { hasImports } from './delivery/record.js';
export { type AnswerRequest, answerTo, type DeliveryAnswer } from './export/answer.js';
export { type ExchangeFormat, exportItems } from './export-items.js';
export { importFile, type ImportReport } from './import-file.js';
export { mergeFile, type MergeReport, type MergeRequest } from './merge-file.js';
