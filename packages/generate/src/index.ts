export { type Generation, generateCode, isGeneratedBy, type TargetName } from './generate-code.js';
