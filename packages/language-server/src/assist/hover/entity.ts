import {
  type Entity,
  type EntityOf,
  type ExpressionInfo,
  type Figure,
  formatFigure,
  formatType,
  nounOf,
  type ProjectFile,
  type Type,
} from '@weft-lang/model';
import { shortened } from '@weft-lang/model/prose';
import { writeName } from '@weft-lang/services';
import { budgetTable } from './budget.js';
import { describeItem, propertyLines } from './item.js';
import { firstFew, type Page, type Paragraphs } from './page.js';

/** `: Mass = 80 g`, as far as they are known. */
export function typed(type: Type | undefined, figure?: Figure): string {
  const shown = typeof figure?.value === 'string' ? JSON.stringify(figure.value) : figure && formatFigure(figure);
  return (type && type.form !== 'error' ? `: ${formatType(type)}` : '') + (shown ? ` = ${shortened(shown, 300)}` : '');
}

/** @param use The expression in which it is named, which may know more: a lambda's parameter has its type there. */
export function describeEntity(page: Page, entity: Entity, from: ProjectFile, use?: ExpressionInfo): Paragraphs {
  const { project, markup } = page;
  const code = (source: string): string => markup.code(source, (entity.file.language ?? from.language)?.name);
  const about = entity.description && markup.prose(entity.description);
  const name = entity.id.slice(0, entity.id.length - entity.name.length) + writeName(entity.name);
  const type = use?.type ?? project.typeOf(entity);
  switch (entity.form) {
    case 'item':
      return describeItem(page, entity);
    case 'constant':
      return [code(`const ${name}${typed(type, project.figureOf(entity))}`), commentAbove(page, entity)];
    case 'property': {
      const { parent } = entity;
      const own = project.figureOf(entity);
      const isItself = !use || (use.value === own.value && use.byCase === own.byCase);
      const totals = parent?.form === 'item' && isItself ? project.totalsIn(entity) : [];
      return [
        code(`property ${isItself ? name : writeName(entity.name)}${typed(type, use ?? own)}`),
        entity.origin && isItself ? markup.text(`Inherited from ${entity.origin.parent?.id}.`) : undefined,
        commentAbove(page, entity),
        totals.length > 0 ? code(`= ${shortened(entity.file.excerpt(entity.fact.value), 200)}`) : undefined,
        ...totals.map((property) => budgetTable(page, parent as EntityOf<'item'>, property)),
      ];
    }
    case 'function':
      return [code(shortened(entity.file.excerpt(entity.fact), 400)), commentAbove(page, entity)];
    case 'built-in function':
      return [
        ...project
          .signatures(from, [entity.name])
          .flatMap(({ name, parameters, description }) =>
            description ? code(`${name}(${parameters.join(', ')})`) : [],
          ),
        about,
      ];
    case 'unit':
      return [
        code(entity.file.excerpt(entity.fact)),
        type && markup.text(`A unit of ${formatType(type)}.`),
        commentAbove(page, entity),
      ];
    case 'built-in unit':
      return [code(`unit ${entity.name}`), markup.text(`${entity.description}, a unit of ${formatType(type!)}`)];
    case 'attribute':
      return describeAttribute(page, entity, code, use);
    case 'kind':
      return describeKind(page, entity, code);
    case 'enum':
      return [code(enumSource(entity)), commentAbove(page, entity)];
    case 'literal': {
      const values = firstFew(entity.parent!.children, (literal) =>
        literal === entity ? markup.strong(literal.name) : markup.text(literal.name),
      );
      return [code(name), values.join(markup.text(' < '))];
    }
    case 'record': {
      const own = project.typeOf(entity);
      const fields = own?.form === 'record' ? [...project.fieldsOf(own)] : [];
      const written = firstFew(
        fields,
        ([field, { type, optional }]) => writeName(field) + typed(type) + (optional ? '?' : ''),
      );
      return [code(`${entity.fact.keyword} ${name} { ${written.join('; ')} }`), commentAbove(page, entity)];
    }
    case 'part': {
      const component = project.componentOf(entity);
      const body = entity.fact.body && project.specialisationOf(entity);
      const head = code(
        entity.file.excerpt({ start: entity.fact.start, end: entity.fact.body?.start ?? entity.fact.end }).trim(),
      );
      if (body) return [head, markup.lines(propertyLines(page, body))];
      return [head, ...(component ? describeItem(page, component) : [])];
    }
    case 'port':
    case 'measure': {
      const keywords = entity.file.excerpt({ start: entity.fact.start, end: entity.nameSpan.start });
      return [code(`${keywords}${name}${typed(type)}`), commentAbove(page, entity)];
    }
    case 'alias':
      return [code(entity.file.excerpt(entity.fact))];
    case 'rule':
      return [
        code(shortened(entity.file.excerpt(entity.fact), 400)),
        markup.text(`Severity: ${project.severityOf(entity.name)}`),
      ];
    case 'built-in type':
      return [code(`type ${name}`), 'A built-in type.'];
    case 'built-in member':
    case 'parameter':
      return [code(writeName(entity.name) + typed(type, use)), about];
    default:
      return [code(`${nounOf(entity)} ${name}${typed(type, use)}`)];
  }
}

function enumSource({ id, children }: EntityOf<'enum'>): string {
  return `enum ${id} { ${firstFew(children, ({ name }) => writeName(name)).join(', ')} }`;
}

function describeAttribute(
  page: Page,
  entity: EntityOf<'attribute'>,
  code: (source: string) => string,
  use?: ExpressionInfo,
): Paragraphs {
  const { project, markup } = page;
  const { type, on } = project.declaredAttribute(entity);
  const { required, reverse, default: initial } = entity.fact;
  const here = use && formatFigure(use);
  const kinds = on.filter(({ parent }) => parent).map(({ name }) => name);
  const element = type.form === 'list' ? type.element : type;
  return [
    code(
      `${required ? 'required ' : ''}attribute ${writeName(entity.name)}${typed(type)}` +
        (kinds.length > 0 ? ` on ${kinds.join(', ')}` : '') +
        (reverse ? ` reverse ${writeName(reverse.text)}` : '') +
        (initial ? ` = ${shortened(entity.file.excerpt(initial))}` : ''),
    ),
    entity.description ? markup.prose(entity.description) : commentAbove(page, entity),
    element.form === 'enum' ? code(enumSource(element.entity)) : undefined,
    here === undefined ? undefined : markup.text(`Here it is ${shortened(here, 300)}.`),
  ];
}

function describeKind(page: Page, entity: EntityOf<'kind'>, code: (source: string) => string): Paragraphs {
  const kind = page.project.kindOf(entity);
  const base = kind?.parent?.parent ? ` extends ${writeName(kind.parent.name)}` : '';
  let described = kind;
  while (described?.parent && !described.entity.description) described = described.parent;
  const description = described?.entity.description;
  return [
    code(`kind ${writeName(entity.name)}${base}`),
    commentAbove(page, entity) || (description && page.markup.prose(description)),
  ];
}

/** The comments on the lines just above a declaration, which is where people say what it is for. */
export function commentAbove({ project, markup }: Page, entity: Entity): string | undefined {
  // A view has no comments.
  const { file, fact } = project.family.viewpoint?.whole.family.counterpart(entity) ?? entity;
  const lines: string[] = [];
  const { line, column } = file.lines.positionAt(fact.start);
  if (file.builtIn || /\S/.test(file.lines.lineText(line).slice(0, column - 1))) return undefined;
  for (let above = line - 1; above > 0 && lines.length < 20; above--) {
    const match = /^\s*(?:\/\/+(.*)|\/\*+(.*?)\*+\/\s*)$/.exec(file.lines.lineText(above).slice(0, 300));
    if (!match) break;
    const text = (match[1] ?? match[2]).trim();
    if (!/^weft-(?:ignore|format)/.test(text)) lines.unshift(text);
  }
  return markup.text(lines.join(' '));
}
