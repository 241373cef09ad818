import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import ts from 'typescript';
import { expect } from 'vitest';
import { faults, load } from '../../../test/fixture.js';
import { folderWith } from '../../workspace/test/folder.js';
import { generateCode } from '../src/index.js';

export function generated(files, target, product) {
  const whole = load(files);
  const project = product ? whole.family.view(whole.family.product(product)) : whole;
  expect(project.diagnostics().some(({ severity }) => severity === 'error') ? faults(project) : []).toEqual([]);
  const { files: output, refusals } = generateCode(project, target);
  expect(refusals).toEqual([]);
  return Object.fromEntries(output);
}

/** Compiles the C files among these, and gives what the program prints. */
export function runC(files) {
  const cwd = folderWith(files);
  const sources = Object.keys(files).filter((name) => name.endsWith('.c'));
  const flags = ['-std=c99', '-Wall', '-Wextra', '-pedantic', '-Werror', '-I.'];
  execFileSync('gcc', [...flags, ...sources, '-lm', '-o', 'program'], { cwd, stdio: 'pipe' });
  return execFileSync(join(cwd, 'program'), { encoding: 'utf8' });
}

export function mainInC(body) {
  return `#include <math.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include "weft.h"\nint main(void) {\n${body}\nreturn 0;\n}\n`;
}

/** Checks `weft.ts` with this code after it under `strict`, and gives what the code prints. */
export function runTypeScript(files, code) {
  const source = `${files['weft.ts']}\ndeclare function print(text: unknown): void;\n${code}`;
  const path = join(folderWith({ 'main.ts': source }), 'main.ts');
  const options = { strict: true, target: ts.ScriptTarget.ES2020, module: ts.ModuleKind.CommonJS };
  const program = ts.createProgram([path], { ...options, lib: ['lib.es2020.d.ts'], types: [], skipLibCheck: true });
  expect(
    ts.getPreEmitDiagnostics(program).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' ')),
  ).toEqual([]);
  let printed = '';
  new Function('exports', 'print', ts.transpile(source, options))({}, (text) => (printed += text));
  return printed;
}
