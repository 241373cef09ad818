import { type Attribute, bodyOf, formatType, type Item, type KindInFile, mayHold, type Name } from '@weft-lang/model';
import { type Language, writeName } from '@weft-lang/services';
import { CompletionItemKind } from 'vscode-languageserver';
import type { Cursor } from '../../feature.js';
import { linkDefinitions } from '../names.js';
import { neighbourOf, nextId, type Spot } from '../next-id.js';
import { closingOf, type Reading, sourceOf } from '../syntax/readings.js';
import { itemAround, type Site, tokensBefore } from '../syntax/site.js';
import { snippetText, templateOf } from '../syntax/template.js';
import type { Suggestion } from './suggestion.js';

/** What can start a statement, except the name of something declared elsewhere. */
export function statementStarts(cursor: Cursor, language: Language, site: Site, readings: Reading[]): Suggestion[] {
  const block = site.blocks.at(-1);
  const item = block?.item;
  const keywords = readings.filter(({ token }) => token.form === 'keyword' && /^\p{L}/u.test(token.text));
  if (block?.body)
    return [
      ...overrideStarts(cursor, block.body),
      ...keywords.filter((reading) => !isRefusedInBody(cursor, reading)).map(keywordStart),
    ];
  // A product holds its choices, and none of what other items may have.
  const isProduct = item && cursor.project.family.products.some(({ entity }) => entity.fact === item.fact);
  if (block && (!item || isProduct)) return keywords.map(keywordStart);

  const kinds = cursor.project.kindsIn(cursor.file);
  const isKind = ({ token }: Reading): boolean => kinds.some(({ kind }) => kind.name === token.text);
  const others = keywords.filter((reading) => !isKind(reading));
  const items = itemStarts(cursor, language, site, readings, kinds);
  if (!item) {
    const hasPackage = cursor.file.facts.package !== undefined;
    return [...items, ...others.filter(({ token }) => token.text !== 'package' || !hasPackage).map(keywordStart)];
  }
  const members = others.flatMap((reading) => memberStart(cursor, language, site, item, reading) ?? []);
  const attributes = attributeStarts(cursor, item, block.keys);
  const holdsItems = cursor.project.kindOf(item)?.contains.includes('item');
  return holdsItems
    ? [...items, ...attributes, ...members]
    : [...overrideStarts(cursor, item), ...members, ...attributes, ...items];
}

/** The inherited properties, each of which can be given a value. Those that lack one come first. */
function overrideStarts({ project }: Cursor, heir: Item): Suggestion[] {
  return project
    .featuresOf(heir, 'property')
    .filter(({ origin }) => origin)
    .sort((a, b) => Number(b.fact.open ?? false) - Number(a.fact.open ?? false))
    .map((property) => {
      const [label, detail] = [writeName(property.name), formatType(project.typeOf(property)!)];
      return { label, kind: CompletionItemKind.Property, detail, noun: 'inherited property', text: `${label} = ` };
    });
}

/** The grammar reads links and constraints in the body of a part only to say that they do not belong there. */
function isRefusedInBody({ project }: Cursor, reading: Reading): boolean {
  const { words } = templateOf(reading);
  return words === 'require' || linkDefinitions(project).some(({ name }) => name === words);
}

function keywordStart(reading: Reading): Suggestion {
  const { words, snippet } = templateOf(reading);
  const text = snippet.startsWith(`${words}:`) ? `${words}:` : `${words} `;
  return { label: words, kind: CompletionItemKind.Keyword, text, snippet };
}

/** The language itself tells what a keyword starts, by reading the shortest statement that has it. */
function memberStart(
  { project }: Cursor,
  language: Language,
  site: Site,
  item: Item,
  reading: Reading,
): Suggestion | undefined {
  const start = keywordStart(reading);
  const kind = project.kindOf(item);
  const links = linkDefinitions(project).filter(({ name }) => name === start.label);
  const link = links.find(({ from }) => !kind || from.some((name) => kind.builtIns.includes(name)));
  if (link) return { ...start, noun: 'link', documentation: link.description, goesOn: true };

  const sample = `${sourceOf(tokensBefore(site))} ${reading.token.text} ${closingOf(reading.rest)}`;
  let [fact] = language.read(sample).declarations;
  for (let depth = 1; depth < site.blocks.length && fact?.form === 'item' && fact.members; depth++)
    [fact] = fact.members;
  if (links.length > 0 || fact?.form !== 'item' || fact.links) return undefined;
  const member = bodyOf(fact).at(-1);
  return !kind || !member || mayHold(kind, member) ? start : undefined;
}

function attributeStarts({ project, offset }: Cursor, item: Item, given: ReadonlySet<string>): Suggestion[] {
  const written = item.fact.attributes?.filter(({ name }) => offset < name.start || name.end < offset) ?? [];
  const isSet = ({ name }: Attribute): boolean =>
    given.has(writeName(name)) || written.some((other) => other.name.text === name);
  return [...project.allowedAttributes(item).values()]
    .filter((attribute) => !isSet(attribute) && attribute.type.form !== 'error')
    .sort((a, b) => Number(b.entity.fact.required) - Number(a.entity.fact.required))
    .map((attribute) => {
      const label = writeName(attribute.name);
      const { type, entity, targets } = attribute;
      return {
        label,
        kind: CompletionItemKind.Property,
        detail: formatType(type),
        noun: entity.fact.required ? 'required attribute' : 'attribute',
        documentation: entity.description,
        text: `${label}: `,
        snippet: assignmentSnippet(attribute, '$0'),
        goesOn: targets !== undefined || type.form === 'enum' || type.form === 'boolean',
      };
    });
}

function assignmentSnippet({ name, type }: Attribute, stop: string): string {
  const isText = (type.form === 'list' ? type.element : type).form === 'text';
  return `${snippetText(writeName(name))}: ${isText ? `"${stop}"` : stop}`;
}

function itemStarts(
  cursor: Cursor,
  language: Language,
  site: Site,
  readings: Reading[],
  kinds: KindInFile[],
): Suggestion[] {
  const { project, file, offset } = cursor;
  const within = itemAround(site);
  const contains = within && (project.kindOf(within)?.contains ?? []);
  const takesAnyKind = readings.some(({ token }) => token.form === 'terminal' && token.feature === 'kind');
  const keywords = language.keywords().declarations;
  return kinds.flatMap((candidate): Suggestion | [] => {
    const { kind } = candidate;
    if (!kind.parent || (kind.language && kind.language.name !== language.name)) return [];
    const allows = (name: string): boolean => kind.builtIns.includes(name) && !(name === 'item' && kind.nestedOnly);
    if (contains ? !contains.some(allows) : kind.nestedOnly) return [];
    const described = { kind: CompletionItemKind.Class, noun: 'item', documentation: kind.entity.description };
    const reading = readings.find(({ token }) => token.form === 'keyword' && token.text === kind.name);
    const start = reading && keywordStart(reading);
    if (start && !/\$\{1:name\}|^\S+ \$0/.test(start.snippet!)) {
      if (kind.contains.length > 0) return { ...start, ...described, snippet: `${start.snippet} {\n\t$0\n}` };
      // With neither an ID nor items, it can only be about the whole file.
      const isOther = ({ start, end, text }: Name): boolean => text === kind.name && (offset < start || end < offset);
      return file.items.some(({ fact }) => isOther(fact.kind)) ? [] : { ...start, ...described };
    }
    if (!start && (!takesAnyKind || keywords.includes(kind.name))) return [];
    return { ...itemStart(cursor, language, candidate, { file, offset, within }), ...described };
  });
}

function itemStart(
  { project, workspace }: Cursor,
  language: Language,
  { kind, attributes }: KindInFile,
  spot: Spot,
): Omit<Suggestion, 'kind'> {
  const label = writeName(kind.name);
  const id = nextId(workspace, kind, spot);
  const neighbour = neighbourOf(project, kind, spot);
  const hasText = neighbour
    ? neighbour.fact.attributes?.some(({ name }) => name.text === 'text')
    : kind.builtIns.some((name) => name === language.hints?.mainKind);
  const lines = [...attributes.values()]
    .filter(({ name, entity: { fact } }) => (fact.required && !fact.default) || (name === 'text' && hasText))
    .map((attribute, i) => `\t${assignmentSnippet(attribute, `$${i + 3}`)}`);
  const head = `${snippetText(label)} \${1:${id ? snippetText(writeName(id)) : 'Name'}} "\${2:Title}"`;
  return {
    label,
    detail: id,
    text: `${label} ${id ? writeName(id) : ''}`,
    snippet: `${head} {\n${lines.length > 0 ? `${lines.join('\n')}$0` : '\t$0'}\n}`,
  };
}

/** After a kind, the next free ID. Nothing, if the statement does not start with a kind. */
export function idAfterKind({ workspace, project, file, offset }: Cursor, site: Site): Suggestion[] | undefined {
  if (site.before.length !== 1 || (site.blocks.length > 0 && !site.blocks.at(-1)!.item)) return undefined;
  const found = project
    .kindsIn(file)
    .find(
      ({ kind }) => writeName(kind.name) === site.before[0].text && (kind.language ?? file.language) === file.language,
    );
  if (!found) return undefined;
  const id = nextId(workspace, found.kind, { file, offset, within: itemAround(site) });
  return id ? [{ label: writeName(id), kind: CompletionItemKind.Value, noun: 'next free ID' }] : [];
}
