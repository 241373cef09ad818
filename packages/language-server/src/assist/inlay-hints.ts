import {
  compareConstraints,
  type Entity,
  type Expression,
  type Figure,
  formatFigure,
  type Item,
  type Project,
  type Span,
  type TextExpression,
} from '@weft-lang/model';
import type { InlayHint } from 'vscode-languageserver';
import type { Feature } from '../feature.js';
import { positionOf, spanOf } from '../positions.js';
import { type Hint, hintsOverProducts } from '../products/hints.js';
import { fileIn } from '../products/views.js';
import { constraintText } from './wording.js';

export const inlayHints: Feature = (server) => {
  server.connection.languages.inlayHint.on(
    server.inDocument((document, { range }) => {
      const { file } = document;
      const { start, end } = spanOf(file, range);
      const inView = (span: Span): boolean => span.start <= end && start <= span.end;
      const hintsOf = (project: Project): Hint[] =>
        (fileIn(project, file)?.entities ?? [])
          .filter(({ fact }) => inView(fact))
          .flatMap((entity) => hintsIn(project, entity, inView));
      return hintsOverProducts(document, hintsOf)
        .filter(({ offset }) => start <= offset && offset <= end)
        .sort((a, b) => a.offset - b.offset)
        .map(({ offset, label, tooltip }): InlayHint => ({
          position: positionOf(file, offset),
          label,
          ...(tooltip && { tooltip }),
          paddingLeft: true,
        }));
    }),
  );
  return { inlayHintProvider: true };
};

/** It shows its value as it stands. */
function isLiteral(expression: Expression): boolean {
  switch (expression.form) {
    case 'unary':
      return expression.operand.form === 'number';
    case 'list':
      return expression.elements.every(isLiteral);
    case 'record':
      return expression.fields.every(({ value }) => isLiteral(value));
    case 'text':
      return expression.parts.every((part) => typeof part === 'string' || part.form === 'mention');
    default:
      return ['number', 'boolean', 'date', 'none', 'external'].includes(expression.form);
  }
}

function valueHint({ file }: Entity, expression: Expression, figure: Figure | undefined): Hint[] {
  const text = figure && !isLiteral(expression) ? formatFigure(figure) : undefined;
  if (text === undefined) return [];
  // An enum's value or an item is written as it is shown, but for qualifiers and the brackets of a list of one.
  const bare = (written: string): string => written.replace(/[\s[\]`]|[\p{L}_][\p{L}\p{N}_-]*\./gu, '');
  if (bare(text) === bare(file.excerpt(expression))) return [];
  // The span of an operation leaves out parentheses around the whole of it.
  const closers = /^(?:[^\S\r\n]*\))*/.exec(file.text.slice(expression.end, expression.end + 50))![0];
  return [{ offset: expression.end + closers.length, label: `= ${text}` }];
}

function hintsIn(project: Project, entity: Entity, inView: (span: Span) => boolean): Hint[] {
  if (entity.form === 'constant' && entity.fact.option) return [];
  if (entity.form === 'constant' || entity.form === 'property')
    return valueHint(entity, entity.fact.value, project.figureOf(entity));
  if (entity.form !== 'item') return [];
  const { attributes = [], members, ownMembers } = entity.fact;
  const inText = (text: string | TextExpression): Hint[] =>
    project
      .textParts(entity, text)
      .flatMap((part) =>
        part.form === 'value' && part.span && part.value !== undefined
          ? { offset: part.span.end, label: part.text }
          : [],
      );
  const attributeNamed = (name: string): Figure | undefined =>
    project.attributes(entity).find((one) => one.name === name);
  const inAttributes = attributes.flatMap(({ name, value }) => {
    if (isLiteral(value) || !inView(value)) return [];
    return value.form === 'text' ? inText(name.text) : valueHint(entity, value, attributeNamed(name.text));
  });
  const texts = project.texts(entity).filter((text) => inView(text) && !isLiteral(text));
  return [...inAttributes, ...texts.flatMap(inText), ...(members || ownMembers ? memberHints(project, entity) : [])];
}

function memberHints(project: Project, item: Item): Hint[] {
  const hints = project.constraints(item).map((constraint): Hint => {
    const { fact, measured } = constraint;
    const tried = measured ? project.results(item).flatMap(({ constraints }) => constraints) : [constraint];
    const outcomes = tried.filter((one) => one.fact === fact && constraintText(one));
    const [worst = constraint] = outcomes.toSorted(compareConstraints);
    return { offset: fact.end, label: outcomes.map(constraintText).join(' '), constraint: worst };
  });
  const formulas = project.ownMembers(item).flatMap(({ values }) => values);
  const computed = project.computedValues(item).flatMap(({ name, after, ...figure }) => {
    const text = formatFigure(figure);
    return after && text !== undefined ? { offset: after.end, label: `${name} ${text}` } : [];
  });
  return [...hints, ...formulas.flatMap((one) => valueHint(item, one.expression, one)), ...computed];
}
