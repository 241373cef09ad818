import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, test } from 'vitest';

const sources = join(import.meta.dirname, '../src');

/** The files of the released types and names, and of the methods that hand a question on to a language. */
const RELEASED = [
  'core/entities/entity.ts',
  'data/facts/declarations.ts',
  'data/reserved-names.ts',
  'evidence/result.ts',
  'index.ts',
  'project/project.ts',
  'project/released.ts',
];

// "Run" is also a verb, so it counts only as a quoted name, a field or a parameter.
const NAMES = /hazard|\bmodes?\b|modeMachine|faultTree|'(?:runs?|connection)'|\.runs?\b|\bruns?\??: /gi;

test("the model names no language's own constructs, apart from its released types and delegates", () => {
  const naming = readdirSync(sources, { recursive: true })
    .map((path) => path.replaceAll(sep, '/'))
    .filter((path) => path.endsWith('.ts') && readFileSync(join(sources, path), 'utf8').match(NAMES));
  expect(naming.filter((path) => !RELEASED.includes(path))).toEqual([]);
  expect(naming).toContain('project/released.ts');
});
