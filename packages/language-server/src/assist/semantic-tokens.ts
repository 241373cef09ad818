import type { Entity, EntityForm, Span } from '@weft-lang/model';
import type { Language, SourceToken } from '@weft-lang/services';
import { type SemanticTokens, SemanticTokensBuilder } from 'vscode-languageserver';
import type { Document, Feature } from '../feature.js';
import { positionOf, spanOf } from '../positions.js';
import { countBefore, lastBefore } from './ordered.js';

const OF_ENTITIES: Partial<Record<EntityForm, string>> = {
  item: 'class',
  constant: 'variable',
  property: 'property',
  attribute: 'property',
  field: 'property',
  part: 'property',
  'built-in member': 'property',
  measure: 'variable',
  parameter: 'parameter',
  function: 'function',
  'built-in function': 'function',
  rule: 'function',
  unit: 'type',
  'built-in unit': 'type',
  'built-in type': 'type',
  kind: 'type',
  record: 'struct',
  enum: 'enum',
  literal: 'enumMember',
  mode: 'enumMember',
  port: 'event',
  alias: 'namespace',
  package: 'namespace',
};

const OF_TOKENS: Partial<Record<SourceToken['kind'], string>> = {
  keyword: 'keyword',
  number: 'number',
  date: 'number',
  text: 'string',
  comment: 'comment',
};

const legend = {
  tokenTypes: [...new Set([...Object.values(OF_ENTITIES), ...Object.values(OF_TOKENS)])],
  tokenModifiers: ['declaration', 'readonly', 'deprecated', 'defaultLibrary'],
};

interface Mark extends Span {
  type: string;
  modifiers: number;
}

export const semanticTokens: Feature = (server) => {
  const augments = server.client.textDocument?.semanticTokens?.augmentsSyntaxTokens === true;
  const answer = (document: Document, span: Span): SemanticTokens | null => {
    const { language } = document;
    if (!language) return null;
    const names = nameMarks(document, span);
    // An editor's own grammar colours more finely, but it has none for a plugin's language.
    const isColoured = augments && server.languages.some(({ name }) => name === language.name);
    return encode(document, isColoured ? names : [...names, ...tokenMarks(document, language, span, names)]);
  };
  const requests = server.connection.languages.semanticTokens;
  requests.on(server.inDocument((document) => answer(document, { start: 0, end: document.file.text.length })));
  requests.onRange(server.inDocument((document, { range }) => answer(document, spanOf(document.file, range))));
  return { semanticTokensProvider: { legend, full: true, range: true } };
};

/** In source order. */
function nameMarks({ project, file }: Document, { start, end }: Span): Mark[] {
  const marks = new Map<number, Mark>();
  const add = (span: Span, entity: Entity, isDeclaration: boolean): void => {
    const type = OF_ENTITIES[entity.form];
    if (!type || span.end < start || span.start > end || marks.has(span.start)) return;
    const isDropped = entity.form === 'item' && project.isDropped(entity);
    const flags = [isDeclaration, entity.form === 'constant', isDropped, entity.file.builtIn];
    const modifiers = flags.reduce((bits, flag, i) => bits | (Number(flag) << i), 0);
    marks.set(span.start, { start: span.start, end: span.end, type, modifiers });
  };
  for (const entity of file.entities) {
    const kind = entity.form === 'item' && entity.parent?.form !== 'part' ? entity.fact.kind : undefined;
    if (kind && kind.end >= start && kind.start <= end)
      marks.set(kind.start, { start: kind.start, end: kind.end, type: 'keyword', modifiers: 0 });
    if (entity.name) add(entity.nameSpan, entity, true);
  }
  const references = project.references(file);
  const first = Math.max(0, countBefore(references, start, ({ name }) => name.start) - 1);
  for (let i = first; i < references.length && references[i].name.start <= end; i++) {
    const { name, target } = references[i];
    add(name, target, target.nameSpan === name);
  }
  return [...marks.values()].sort((a, b) => a.start - b.start);
}

/** Keywords, literals and comments, around the names. */
function tokenMarks({ file }: Document, language: Language, { start, end }: Span, names: Mark[]): Mark[] {
  const from = lastBefore(file.items, start, ({ fact }) => fact.start)?.fact.start ?? 0;
  const to = file.items[countBefore(file.items, end, ({ fact }) => fact.start)]?.fact.start;
  const marks: Mark[] = [];
  let next = 0;
  for (const token of language.tokenize(file.text.slice(from, to))) {
    const type = OF_TOKENS[token.kind];
    const last = from + token.end;
    let position = from + token.start;
    if (!type || last < start || position > end) continue;
    for (; next < names.length && names[next].start < last; next++) {
      if (names[next].start > position) marks.push({ start: position, end: names[next].start, type, modifiers: 0 });
      position = Math.max(position, names[next].end);
    }
    if (position < last) marks.push({ start: position, end: last, type, modifiers: 0 });
  }
  return marks;
}

/** Not every client takes tokens that overlap or span lines. */
function encode({ file }: Document, marks: Mark[]): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  let reached = 0;
  for (const { start, end, type, modifiers } of marks.sort((a, b) => a.start - b.start)) {
    if (start < reached) continue;
    reached = end;
    for (const { 0: piece, index } of file.text.slice(start, end).matchAll(/[^\r\n]+/g)) {
      const { line, character } = positionOf(file, start + index);
      builder.push(line, character, piece.length, legend.tokenTypes.indexOf(type), modifiers);
    }
  }
  return { data: builder.build().data };
}
