import type { Entity, Item, Span } from '@weft-lang/model';
import { listed, shortened } from '@weft-lang/model/prose';
import type { Cursor, Feature } from '../../feature.js';
import { positionOf, rangeOf } from '../../positions.js';
import { linkDefinitions } from '../names.js';
import { lastBefore } from '../ordered.js';
import { constraintText } from '../wording.js';
import { budgetTable } from './budget.js';
import { describeEntity, typed } from './entity.js';
import { MARKDOWN, PLAIN_TEXT } from './markup.js';
import { firstFew, type Found, type Page } from './page.js';
import { hoverOverProducts } from './products.js';

export const hover: Feature = (server) => {
  const markup = server.client.textDocument?.hover?.contentFormat?.includes('markdown') ? MARKDOWN : PLAIN_TEXT;
  server.connection.onHover(
    server.atCursor((cursor) => {
      const linkTo: Page['linkTo'] = (text, file, { start }) => {
        const uri = server.uriOf(cursor.workspace, file);
        return markup.link(text, uri && `${uri}#L${positionOf(file, start).line + 1}`);
      };
      const found = hoverOverProducts({ project: cursor.project, markup, linkTo }, cursor, hoverAt);
      if (!found) return null;
      const value = found.paragraphs.filter(Boolean).join('\n\n');
      return { contents: { kind: markup.kind, value }, range: rangeOf(cursor.file, found.span) };
    }),
  );
  return { hoverProvider: true };
};

function hoverAt(page: Page, cursor: Cursor): Found | undefined {
  const { project, file, offset } = cursor;
  const touches = ({ start, end }: Span): boolean => start <= offset && offset <= end;
  const around = file.entities.filter(({ fact }) => touches(fact));
  const item = around.findLast((entity) => entity.form === 'item');

  const reference = lastBefore(project.references(file), offset + 1, ({ name }) => name.start);
  if (reference && touches(reference.name)) return onName(page, cursor, reference.name, reference.target, item);
  const declared = around.findLast(({ name, nameSpan }) => name && touches(nameSpan));
  if (declared) return { span: declared.nameSpan, paragraphs: describeEntity(page, declared, file), entity: declared };
  return (
    onLink(page, around.at(-1), item, touches) ??
    onConstraint(page, item, offset) ??
    onCode(page, cursor) ??
    onExpression(page, cursor)
  );
}

function onName(page: Page, { project, file }: Cursor, span: Span, target: Entity, item: Item | undefined): Found {
  // A lambda's parameter has its type where it is used.
  const isLambda = target.form === 'parameter' && target.nameSpan === span;
  const read = (isLambda && project.references(file).findLast((other) => other.target === target)?.name) || span;
  const expression = project.expressionAt(file, read.start);
  const isRead = ['property', 'attribute', 'field', 'parameter', 'built-in member'].includes(target.form);
  const use = isRead && expression?.end === read.end ? expression : undefined;
  const paragraphs = describeEntity(page, target, file, use);
  if (expression?.start === span.start && target.form.endsWith('function')) {
    const source = file.excerpt(expression);
    paragraphs.push(page.markup.code(shortened(source, 120) + typed(expression.type, expression), file.language?.name));
    const [, property] = /^total ?\( ?`?(.*?)`? ?\)$/.exec(source) ?? [];
    if (item && property && target.form === 'built-in function') paragraphs.push(budgetTable(page, item, property));
  }
  return { span, paragraphs, entity: target };
}

function onLink(
  { project, markup }: Page,
  innermost: Entity | undefined,
  item: Item | undefined,
  touches: (span: Span) => boolean,
): Found | undefined {
  const link = (innermost?.form === 'tag' ? [innermost.fact.link] : item?.fact.links)?.find(touches);
  const kinds = item && project.kindOf(item)?.builtIns;
  const definition = linkDefinitions(project).find(
    ({ name, from }) => name === link?.type && (!kinds || from.some((kind) => kinds.includes(kind))),
  );
  if (!link || !definition) return undefined;
  const { name, to, description } = definition;
  return { span: link, paragraphs: [markup.code(`${name} ${listed(to, 'or')}`, undefined), markup.prose(description)] };
}

/** On the keyword: how it comes out, and the figures that it reads. */
function onConstraint({ project, markup, linkTo }: Page, item: Item | undefined, offset: number): Found | undefined {
  const isAt = ({ start }: Span, condition: Span): boolean => start <= offset && offset < condition.start;
  if (!item?.fact.members?.some((fact) => fact.form === 'constraint' && isAt(fact, fact.condition))) return undefined;
  const constraint = project.constraints(item).find(({ fact }) => isAt(fact, fact.condition))!;
  const outcome = constraintText(constraint);
  if (!outcome) return undefined;
  const inputs = firstFew(
    constraint.inputs,
    ({ name, value, file, span }) => linkTo(name, file, span) + markup.text(typed(undefined, { value })),
  );
  const verdict =
    constraint.holds === false ? 'failed' : constraint.holds && constraint.gaps.length === 0 ? 'passed' : 'open';
  return { span: constraint.fact, paragraphs: [markup.strong(outcome), markup.lines(inputs)], verdict };
}

function onCode({ project, markup }: Page, { file, offset }: Cursor): Found | undefined {
  const ignore = lastBefore(file.facts.ignores, offset + 1, ({ code }) => code.start);
  const rule = ignore && offset <= ignore.code.end && project.rules.find(({ code }) => code === ignore.code.text);
  return rule
    ? { span: ignore.code, paragraphs: [markup.strong(rule.code), markup.prose(rule.summary), markup.prose(rule.why)] }
    : undefined;
}

/** On an operator or a literal. Prose has nothing to show. */
function onExpression({ project, markup }: Page, { file, offset }: Cursor): Found | undefined {
  const expression = /\S/.test(file.text[offset] ?? '') ? project.expressionAt(file, offset) : undefined;
  if (!expression || expression.type.form === 'text') return undefined;
  const source = shortened(file.excerpt(expression), 120);
  const [long, short] = [typed(expression.type, expression), typed(expression.type)];
  return {
    span: expression,
    paragraphs: [markup.code(source + (long === `${short} = ${source}` ? short : long), file.language?.name)],
  };
}
