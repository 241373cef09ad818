import type { Expression } from './expressions.js';
import type { Span } from './source.js';

/** Stands for each character of a formula that a view leaves out, so that all else keeps its place. It has no width. */
export const ELIDED = '\uFEFF';

/** Stands for a whole choice, where a fault leaves it unknown which branch a product has. */
export const WITHHELD = '…';

/** Line ends stay in what is left out, so they go with it here. */
export function withoutElisions(source: string): string {
  return source.includes(ELIDED) ? source.replace(/\uFEFF(?:[\uFEFF\r\n]*\uFEFF)?/g, '') : source;
}

/** Nothing that was written there is shown. */
export function isLeftOut(source: string): boolean {
  return source.includes(ELIDED) && ['', WITHHELD, 'true', 'false'].includes(withoutElisions(source));
}

/** An expression as its text shows it. Of an `if` that the options have decided, that is one branch. */
export function asShown(expression: Expression, text: string): Expression {
  if (expression.form !== 'if' && expression.form !== 'binary') return expression;
  const { start, end } = expression;
  if (!text.slice(start, end).includes(ELIDED)) return expression;
  const shownOf = (span: Span): string => withoutElisions(text.slice(span.start, span.end));
  const shown = shownOf(expression);
  if (shown === WITHHELD) return expression;
  if (shown === 'true' || shown === 'false') return { form: 'boolean', value: shown === 'true', start, end };
  const operands =
    expression.form === 'if' ? [expression.whenTrue, expression.whenFalse] : [expression.left, expression.right];
  const left = operands.filter(shownOf);
  return left.length === 1 ? asShown(left[0], text) : expression;
}
