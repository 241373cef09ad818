import {
  type Diagnostic,
  type Expression,
  type Item,
  LineIndex,
  type ProductView,
  type Project,
  withProductsInMessage,
} from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { readExpression } from '@weft-lang/services';
import type { Context } from './context.js';
import { codeFrame } from './diagnostics/code-frame.js';
import { namesOf, viewsOf } from './products.js';
import { colorsFor } from './terminal.js';

type Answered = { diagnostics: Diagnostic[] };

/**
 * Puts a question from the command line to each product. A faulty one is reported, sets status 1 and has no answers.
 * A product that lacks what the question names has no answer, and that is no fault while another has it.
 */
export function ask<Answer extends Answered>(
  context: Context,
  project: Project,
  text: string,
  question: (view: Project, expression: Expression) => Answer,
): (ProductView & { answer?: Answer })[] | undefined {
  const lines = new LineIndex(text);
  const { expression, problems } = readExpression(text);
  const views = problems.length === 0 ? viewsOf(project) : [];
  const all = views.map((view) => ({ ...view, answer: question(view.project, expression) }));
  const knowing = all.filter(({ answer }) => !answer.diagnostics.some(({ code }) => code === 'unresolved-reference'));
  const answered = knowing.length > 0 ? knowing : all;
  const diagnostics = [
    ...problems.map((problem): Diagnostic => {
      const { line: endLine, column: endColumn } = lines.positionAt(problem.end);
      return {
        ...problem,
        file: 'expression',
        ...lines.positionAt(problem.start),
        endLine,
        endColumn,
        severity: 'error',
      };
    }),
    ...eachOnce(answered),
  ];
  const { stderr, env } = context.io;
  for (const diagnostic of diagnostics)
    context.warn(codeFrame(diagnostic, lines, colorsFor(stderr, env), stderr.columns));
  if (diagnostics.every(({ severity }) => severity !== 'error'))
    return all.map((one) => (answered.includes(one) ? one : { ...one, answer: undefined }));
  context.status = 1;
  return undefined;
}

function eachOnce(answered: (ProductView & { answer: Answered })[]): Diagnostic[] {
  const all = answered.flatMap((view) => view.answer.diagnostics.map((diagnostic) => ({ ...view, diagnostic })));
  return [...groupBy(all, ({ diagnostic }) => JSON.stringify(diagnostic)).values()].map((same) =>
    withProductsInMessage({ ...same[0].diagnostic, products: namesOf(same) }, namesOf(answered)),
  );
}

/** Of a project that does not vary. */
export function itemsWhere(context: Context, project: Project, condition: string): Item[] | undefined {
  return ask(context, project, condition, (view, expression) => view.query(condition, expression))?.[0].answer?.items;
}
