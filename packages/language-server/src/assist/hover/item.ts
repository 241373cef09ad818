import {
  type Assessment,
  codeLinesOf,
  codeNameOf,
  formatFigure,
  formatValue,
  type Item,
  type Link,
  type TestResult,
  type TextPart,
} from '@weft-lang/model';
import { shortened } from '@weft-lang/model/prose';
import { writeName } from '@weft-lang/services';
import { constraintText, linksByType, needsText, reverseWording, sourceName, verdictText } from '../wording.js';
import { firstFew, type Page, type Paragraphs } from './page.js';

const LONGEST_TEXT = 4000;
const MOST_LISTINGS = 3;
const MOST_LINES = 10;

export function describeItem(page: Page, item: Item): Paragraphs {
  const { project, markup } = page;
  const title = project.title(item);
  const head = [item.fact.kind.text, qualifiedName(item), title && JSON.stringify(shortened(title, 200))];
  const [assessment, coverage] = [project.assessment(item), project.coverage(item)];
  return [
    markup.code(head.filter(Boolean).join(' '), item.file.language?.name),
    assessment && verdictLines(page, assessment),
    prose(page, project.textParts(item, 'text')),
    markup.lines([
      ...figures(page, item),
      ...(coverage.length > 0 ? [markup.text(needsText(coverage))] : []),
      ...firstFew(assessment?.results ?? [], (result) => resultLine(page, result)),
    ]),
    markup.lines(linkLines(page, item)),
    markup.lines(
      firstFew(
        project.attributes(item).filter(({ name, attribute }) => name !== 'text' && !attribute.targets),
        ({ name, text }) => markup.text(`${name}: ${shortened(text, 200)}`),
      ),
    ),
    ...taggedCode(page, item),
  ];
}

/** The first lines of the first few functions that satisfy or verify it. */
function taggedCode({ project, markup }: Page, item: Item): string[] {
  const tags = project.linksTo(item).flatMap(({ source }) => (codeNameOf(source) ? source : []));
  return tags.slice(0, MOST_LISTINGS).map((tag) => {
    const all = codeLinesOf(tag);
    const shown = all.slice(0, MOST_LINES).map((line) => line.slice(0, 160));
    return markup.listing(all.length > shown.length ? [...shown, '…'] : shown, tag.file.facts.code?.language);
  });
}

function verdictLines({ markup }: Page, { verdict, reasons }: Assessment): string {
  const [first, ...others] = firstFew(reasons, ({ message }) => markup.text(message));
  return markup.lines([markup.strong(verdictText(verdict)) + (first ? `: ${first}` : ''), ...others]);
}

function qualifiedName({ id, name }: Item): string {
  return name && id.slice(0, -name.length) + writeName(name);
}

function prose({ markup, linkTo }: Page, parts: TextPart[]): string {
  let room = LONGEST_TEXT;
  const written = parts.map((part) => {
    const text = part.text.length > room ? `${part.text.slice(0, room)}${room > 0 ? '…' : ''}` : part.text;
    room = Math.max(0, room - part.text.length);
    if (text === '') return '';
    // What ends one part must not join what starts the next to make a tag or an image.
    if (part.form === 'literal')
      return markup
        .prose(text)
        .replace(/(?<!\\)(?:\\\\)*[<!\]\\]$/, (end) => end.slice(0, -1) + markup.text(end.slice(-1)));
    if (part.form === 'value') return markup.text(text);
    return part.item ? linkTo(part.name, part.item.file, part.item.nameSpan) : markup.text(part.name);
  });
  return markup.paragraph(written.join(''));
}

export function propertyLines({ project, markup }: Page, item: Item): string[] {
  return firstFew(project.featuresOf(item, 'property'), (property) => {
    return markup.text(`${property.name} = ${shortened(formatFigure(project.figureOf(property)) ?? 'unknown')}`);
  });
}

/** Its properties and constraints, what it says in its language's own forms, and what is computed for it. */
function figures(page: Page, item: Item): string[] {
  const { project, markup } = page;
  return [
    ...propertyLines(page, item),
    ...firstFew(project.constraints(item), (constraint) => {
      const outcome = constraintText(constraint);
      return markup.text(shortened(item.file.excerpt(constraint.fact), 120) + (outcome ? ` (${outcome})` : ''));
    }),
    ...firstFew(
      project.ownMembers(item).flatMap(({ fact, fields }) => (fact.form === 'coverage.needs' ? [] : fields)),
      ({ name, text }) => markup.text(shortened(`${name} ${text}`, 120)),
    ),
    ...project.computedValues(item).flatMap((figure) => {
      const text = formatFigure(figure);
      return text === undefined ? [] : markup.text(`${figure.name} = ${shortened(text)}`);
    }),
  ];
}

function resultLine({ markup, linkTo }: Page, result: TestResult): string {
  const { outcome, run, file, span, date, environment, measurements, note } = result;
  const details = [
    date,
    environment?.id,
    ...[...measurements].map(([{ name }, value]) => `${name} = ${formatValue(value)}`),
    note && shortened(note, 200),
  ].filter(Boolean);
  return `${outcome} in ${linkTo(run?.id ?? file.path, file, span)}${details.length > 0 ? markup.text(`: ${details.join(', ')}`) : ''}`;
}

function linkLines({ project, markup, linkTo }: Page, item: Item): string[] {
  const suspicion = (link: Link): string => (project.reviewState(link) === 'suspect' ? ' (suspect)' : '');
  const target = (link: Link): string =>
    (link.target ? linkTo(link.targetId, link.target.file, link.target.nameSpan) : markup.text(link.targetId)) +
    suspicion(link);
  const source = (link: Link): string => {
    const from = link.source;
    const verdict = project.verdictOfSource(link);
    const state = verdict
      ? ` ${verdictText(verdict)}`
      : from.form === 'item' && project.isDropped(from)
        ? ' (dropped)'
        : '';
    return linkTo(sourceName(link), from.file, from.nameSpan) + state + suspicion(link);
  };
  const line = (label: string, links: Link[], write: (link: Link) => string): string =>
    `${markup.text(label)} ${firstFew(links, write).join(', ')}`;
  return [
    ...[...linksByType(project.linksFrom(item))].map(([type, links]) =>
      line(links[0].attribute ? `${type}:` : type, links, target),
    ),
    ...[...linksByType(project.linksTo(item))].map(([type, links]) =>
      line(reverseWording(project, type) ?? `named after “${type}” in`, links, source),
    ),
  ];
}
