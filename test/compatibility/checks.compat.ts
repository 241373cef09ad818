import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { brokenTypes } from './broken-types.mjs';
import { differences } from './differences.mjs';

describe('the comparison of answers', () => {
  const released = { status: 0, items: [{ id: 'A', verdict: 'open', reasons: ['No test'], message: 'Old words' }] };
  const withItem = (change) => ({ ...released, items: [{ ...released.items[0], ...change }] });

  test.each([
    ['a new field', withItem({ why: [] })],
    ['other words', withItem({ message: 'New words', reasons: ['One', 'Two'] })],
  ])('accepts %s', (_, now) => expect(differences(released, now)).toEqual([]));

  test.each([
    ['.status', { ...released, status: 1 }],
    ['.status', { ...released, status: '0' }],
    ['.items', { ...released, items: [...released.items, { id: 'B' }] }],
    ['.items[0].verdict', withItem({ verdict: 'passed' })],
    ['.items[0].id', withItem({ id: undefined })],
    ['.items[0].message', withItem({ message: undefined })],
    ['.items[0].reasons', withItem({ reasons: [] })],
  ])('refuses a change of %s', (path, now) => {
    expect(differences(released, now).map((difference) => difference.split(' ')[0])).toEqual([path]);
  });
});

describe('the comparison of types', () => {
  const released = `
export type Verdict = 'passed' | 'failed';
export interface Options { root: string; cache?: { write?: boolean }; check?(verdict: Verdict): void; }
export interface Answer { verdict: Verdict; note?: string; state: 'new' | 'old'; }
interface Request { file: string; force?: boolean; }
export function load(options: Options, request: Request): Answer;
export class Project { constructor(name: string); find(id: string | number): Answer; }
interface Sum { $type: 'Sum'; operator: '+'; }
type Types = { Sum: Sum };
declare namespace SumsAst { export { Sum } }
export type SumsVisitor = { Sum: (node: Sum) => void };`;

  const harmless = [
    ['an optional option', 'root: string;', 'root: string; host?: object;'],
    ['a required field in an answer', 'note?: string;', 'note?: string; why: string[];'],
    ['an optional parameter', 'request: Request)', 'request: Request, more?: number)'],
    ['new members of a class', 'find(', 'private store; list(): void; find('],
    ['an alternative in a syntax tree', "operator: '+'", "operator: '+' | '-'"],
    ['an optional case of a visitor', '{ Sum: (node', '{ Range?: () => void; Sum: (node'],
  ];
  const breaking = [
    ['a lost export', 'export interface Answer', 'interface Answer'],
    ['a wider union', "| 'failed'", "| 'failed' | 'stale'"],
    ['a narrower union', " | 'failed'", ''],
    ['a narrower union in an answer', " | 'old'", ''],
    ['a required option', 'root: string;', 'root: string; host: object;'],
    ['a required field in an unnamed option', 'file: string;', 'file: string; map: string;'],
    ['a lost optional field', 'note?: string;', ''],
    ['a lost optional field further in', 'write?: boolean', 'other?: boolean'],
    ['a lost optional field of an unnamed option', 'force?: boolean;', ''],
    ['a field that may now be absent', '{ verdict: Verdict;', '{ verdict?: Verdict;'],
    ['a required parameter', 'request: Request)', 'request: Request, more: number)'],
    ['a required parameter of a constructor', '(name: string)', '(name: string, host: object)'],
    ['a narrower parameter of a method', 'string | number', 'string'],
    ['a wider parameter of a callback', '(verdict: Verdict)', '(verdict: Verdict | null)'],
    ['a lost method', 'find(id', 'search(id'],
    ['a lost property in a syntax tree', "operator: '+';", ''],
    ['a required case of a visitor', '{ Sum: (node', '{ Range: () => void; Sum: (node'],
  ];
  const changes = [...harmless, ...breaking];
  let faults;
  const faultsOf = (name) => faults.filter((fault) => fault.startsWith(`${name}: `));

  beforeAll(() => {
    const folder = import.meta.dirname;
    const reports = changes.map(([name], index) => ({ name, folder, text: `// ./now-${index}.js${released}` }));
    const packages = changes.map(([, before, after], index) => {
      expect(released).toContain(before);
      return [join(folder, `now-${index}.d.ts`), `${released.replace(before, after)}\nexport { SumsAst };`];
    });
    faults = brokenTypes(reports, ['Answer'], Object.fromEntries(packages));
  });

  test.each(harmless)('accepts %s', (name) => expect(faultsOf(name)).toEqual([]));
  test.each(breaking)('refuses %s', (name) => expect(faultsOf(name)).not.toEqual([]));
});
