import { join } from 'node:path';
import ts from 'typescript';
import { demandsOf } from './declarations.mjs';
import { lossesOf } from './losses.mjs';

const OPTIONS = {
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2023,
  lib: ['lib.es2023.d.ts'],
  types: ['node'],
  strict: true,
  skipLibCheck: true,
};

const ADVICE = {
  Received: 'A program that reads or calls this no longer compiles',
  Made: 'A program that builds this no longer compiles',
};

/**
 * How today's declarations break programs that were written against these API reports.
 * @param reports Each with its `name`, its `text`, and the `folder` from which its imports resolve.
 * @param standIns Texts by absolute path, which count in place of the files.
 */
export function brokenTypes(reports, madeByWeft, standIns = {}) {
  const programs = reports.map(({ name, text, folder }) => ({
    name,
    path: join(folder, `released-${name}.ts`),
    text: demandsOf(text, madeByWeft),
  }));
  const texts = { ...standIns, ...Object.fromEntries(programs.map(({ path, text }) => [path, text])) };
  const host = ts.createCompilerHost(OPTIONS, true);
  host.readFile = (path) => texts[path] ?? ts.sys.readFile(path);
  host.fileExists = (path) => path in texts || ts.sys.fileExists(path);
  const compilation = ts.createProgram(
    programs.map(({ path }) => path),
    OPTIONS,
    host,
  );
  return programs.flatMap(({ name, path }) => {
    const source = compilation.getSourceFile(path);
    return [...errorsIn(source, compilation), ...lossesIn(source, compilation.getTypeChecker())].map(
      (fault) => `${name}: ${fault}`,
    );
  });
}

function errorsIn(source, compilation) {
  const errors = [...compilation.getSyntacticDiagnostics(source), ...compilation.getSemanticDiagnostics(source)];
  return errors.map(({ start, messageText }) => {
    const [, sort, name] =
      /^(Received|Made)_(.*)/.exec(source.statements.find(({ end }) => start < end)?.name?.text) ?? [];
    const message = ts.flattenDiagnosticMessageText(messageText, '\n');
    return sort ? `${name}: ${ADVICE[sort]}. ${message}` : message;
  });
}

function lossesIn(source, checker) {
  return source.statements
    .filter(({ name }) => name?.text.startsWith('Kept_'))
    .flatMap(({ name, type }) => {
      const [released, now] = type.elements.map((element) => checker.getTypeFromTypeNode(element));
      return lossesOf(checker, released, now, name.text.slice('Kept_'.length));
    });
}
