import { type Entity, type Expression, formatType, type ProjectFile } from '@weft-lang/model';
import { writeName } from '@weft-lang/services';
import type { Document } from '../../feature.js';
import type { Fixer } from './fix.js';
import { type Home, homeFor } from './homes.js';

function homeOf(document: Document, keyword: 'attribute' | 'kind'): Home | undefined {
  const language = document.workspace.languages.find((one) => one.keywords().declarations.includes(keyword));
  return language && homeFor(document, language, [({ form }: Entity) => form === keyword]);
}

export const declareAttribute: Fixer = (document, { code, start, data }) => {
  const { attribute: name, kind } = data ?? {};
  if (code !== 'unknown-attribute' || name === undefined) return [];
  const { file } = document;
  const value = file.items.flatMap(({ fact }) => fact.attributes ?? []).find((one) => one.name.start === start)?.value;
  const home = homeOf(document, 'attribute');
  if (!value || !home) return [];

  const element = value.form === 'list' ? value.elements[0] : value;
  const known = typeOf(document, element);
  const literals = known ? [] : wordsGiven(file, name);
  const enumName = literals.length > 0 ? freeTypeName(document, name) : undefined;
  const type = `${known ?? enumName ?? 'Text'}${value.form === 'list' ? '[]' : ''}`;
  const declaration = `attribute ${writeName(name)}: ${type} on ${writeName(kind)}`;
  const lines = [...(enumName ? [`enum ${enumName} { ${literals.map(writeName).join(', ')} }`, ''] : []), declaration];
  return [{ title: `Declare ${declaration}${home.where}`, edit: home.add(lines) }];
};

function typeOf({ project, file }: Document, value: Expression | undefined): string | undefined {
  if (!value || value.form === 'text') return 'Text';
  if (value.form === 'external') return 'item';
  const { type } = project.evaluate(file.text, value);
  if (!type || ['error', 'none', 'list'].includes(type.form) || (type.form === 'record' && !type.entity))
    return undefined;
  return type.form === 'item' ? writeName(type.kinds[0].name) : formatType(type);
}

/** The bare words that a file's items give an attribute. They name nothing, so they are meant as an enum's values. */
function wordsGiven(file: ProjectFile, attribute: string): string[] {
  const words = file.items
    .flatMap(({ fact }) => fact.attributes ?? [])
    .flatMap(({ name, value }) => (name.text !== attribute ? [] : value.form === 'list' ? value.elements : [value]))
    .flatMap((value) => (value.form === 'name' ? value.text : []));
  return [...new Set(words)];
}

function freeTypeName({ project }: Document, attribute: string): string {
  const wanted = attribute.replace(/(?:^|[^\p{L}\p{N}]+)(.?)/gu, (_, letter: string) => letter.toUpperCase());
  const declared = project.files.some(({ entities }) => entities.some(({ name }) => name === wanted));
  const builtIn = project.languages.some(({ vocabulary }) => vocabulary.enums?.some(({ name }) => name === wanted));
  return writeName(declared || builtIn || !/\p{L}/u.test(wanted) ? `${wanted}Value` : wanted);
}

export const declareKind: Fixer = (document, { code, start, data }) => {
  if (code !== 'unresolved-reference' || data?.declare !== 'kind' || data.name === undefined) return [];
  const { project, file } = document;
  const item = file.items.find(({ fact }) => fact.kind.start === start);
  const links = file.language?.vocabulary.links ?? [];
  // The kind with most links is the one that a language is about.
  const weight = (kind: string): number => links.filter(({ from }) => from.includes(kind)).length;
  const allows = (kind: string): boolean =>
    (item?.fact.links ?? []).every(
      ({ type }) =>
        links.every(({ name }) => name !== type) ||
        links.some(({ name, from }) => name === type && from.includes(kind)),
    );
  const [base] = project
    .kindsIn(file)
    .map(({ kind }) => kind)
    .filter(
      (kind) => kind.entity.file.builtIn && kind.language === file.language && !kind.nestedOnly && allows(kind.name),
    )
    .sort((a, b) => weight(b.name) - weight(a.name));
  const home = base && homeOf(document, 'kind');
  if (!home) return [];
  const declaration = `kind ${writeName(data.name)} extends ${base.name}`;
  return [{ title: `Declare ${declaration}${home.where}`, edit: home.add([declaration]) }];
};
