import { type Diagnostic, type Expression, type Item, LineIndex, type Project } from '@weft-lang/model';
import { readExpression } from '@weft-lang/services';
import type { Context } from './context.js';
import { codeFrame } from './diagnostics/code-frame.js';
import { colorsFor } from './terminal.js';

/** Puts a question from the command line to the project. A faulty one is reported, sets status 1 and has no answer. */
export function ask<Answer extends { diagnostics: Diagnostic[] }>(
  context: Context,
  text: string,
  answer: (expression: Expression) => Answer,
): Answer | undefined {
  const lines = new LineIndex(text);
  const { expression, problems } = readExpression(text);
  const answered = problems.length === 0 ? answer(expression) : undefined;
  const diagnostics =
    answered?.diagnostics ??
    problems.map((problem): Diagnostic => {
      const end = lines.positionAt(problem.end);
      const place = {
        file: 'expression',
        ...lines.positionAt(problem.start),
        endLine: end.line,
        endColumn: end.column,
      };
      return { ...problem, ...place, severity: 'error' };
    });
  const { stderr, env } = context.io;
  for (const diagnostic of diagnostics)
    context.warn(codeFrame(diagnostic, lines, colorsFor(stderr, env), stderr.columns));
  if (diagnostics.every(({ severity }) => severity !== 'error')) return answered;
  context.status = 1;
  return undefined;
}

export function itemsWhere(context: Context, project: Project, condition: string): Item[] | undefined {
  return ask(context, condition, (expression) => project.query(condition, expression))?.items;
}
