export { closestName } from './closest-name.js';
export type * from './facts/declarations.js';
export type * from './facts/expressions.js';
export * from './facts/facts.js';
export type * from './facts/source.js';
export type * from './language-definition.js';
export type * from './rules/rule.js';
export type * from './vocabulary.js';
