import { bareLabel, snakeCase } from '../delivery/spelling.js';
import type { Definition, Roles, SpecType } from './model.js';

// Names are compared in lower case and without what stands between their words. The surest come first.
const ID = [
  /^foreignid$/,
  /^(id|uid|puid|iepuid|identifier|(req|requirement|object|anforderungs)(id|identifier)|kennung)$/,
  /^(key|absolutenumber|number|nr)$/,
];
const CHAPTER = [/^(chaptername|objectheading|heading|objektüberschrift|überschrift)$/];
const TITLE = [/^(name|title|titel)$/, /^(summary|shorttext|objectshorttext|headline)$/];
const TEXT = [
  /^(text|objecttext|primarytext|objekttext|statement|requirementtext|requirement|anforderung|anforderungstext)$/,
  /^(description|beschreibung|desc|content|body)$/,
  /(?<!con|short)(text|txt)$/,
];
const CLASS = [/^(objecttype|objekttyp|type|typ|artifacttype|requirementtype)$/];

const HEADING = /(^|_)(heading|headline|header|section|chapter|folder|überschrift|kapitel)(_\d+)?$/;
const PROSE =
  /(^|_)(information|info|text|note|comment|remark|prose|diagram|diagrams_and_sketches|figure|hinweis|kommentar)$/;

/** The definitions of a type that may play each part, the likeliest first. */
export interface Candidates {
  id: Definition[];
  chapter: Definition[];
  title: Definition[];
  text: Definition[];
  /** An enumeration that tells headings and prose from requirements, where they share a type. */
  class: Definition[];
}

/** DOORS and some others leave definitions unnamed, or absent, but end their identifiers with a name. */
export function labelOf({ id, name }: Definition): string {
  if (name?.trim()) return bareLabel(name);
  const words = id.replace(/^_*(\w+_)?[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}[_-]*/i, '');
  return bareLabel(words) || `attribute ${id.replace(/^_+/, '').slice(0, 8)}`;
}

export function candidatesOf(definitions: Definition[]): Candidates {
  const words = new Map(
    definitions.map((each) => [
      each,
      labelOf(each)
        .toLowerCase()
        .replace(/[^\p{L}\p{N}]/gu, ''),
    ]),
  );
  const matching = (patterns: RegExp[], types: RegExp): Definition[] => {
    const fitting = definitions.filter(({ type }) => types.test(type));
    const standard = fitting.toSorted((a, b) => Number(isStandard(b)) - Number(isStandard(a)));
    return [...new Set(patterns.flatMap((pattern) => standard.filter((each) => pattern.test(words.get(each)!))))];
  };
  const prose = /STRING|XHTML/;
  const found = {
    id: matching(ID, /STRING|XHTML|INTEGER/),
    chapter: matching(CHAPTER, prose),
    title: matching(TITLE, prose),
    text: matching(TEXT, prose),
    class: matching(CLASS, /ENUMERATION/),
  };
  if (found.text.length + found.title.length + found.chapter.length > 0) return found;
  // With no telling name at all, the one formatted attribute is the text, or else the only attribute.
  const others = definitions.filter((each) => !found.id.includes(each) && !isStandard(each));
  const formatted = others.filter(({ type }) => type === 'XHTML');
  const only = formatted.length > 0 ? formatted : others;
  return { ...found, text: only.length === 1 && prose.test(only[0].type) ? only : [] };
}

function isStandard({ name }: Definition): boolean {
  return name?.startsWith('ReqIF.') ?? false;
}

/** Where the ID, title and text of a new item of this type go. */
export function usualRoles(type: SpecType, isHeading: boolean): Roles {
  const { id, chapter, title, text } = candidatesOf(type.definitions);
  return { id: id[0]?.id, title: (isHeading ? [...chapter, ...title] : title)[0]?.id, text: text[0]?.id };
}

/** The name of a type as that of a kind or link: `Requirement Type` gives `requirement`. */
export function nameOfType({ name = '' }: { name?: string }, fallback: string): string {
  const words = snakeCase(bareLabel(name), fallback);
  const bare = words.replace(/(^|_)(spec_?)?(object_?|relation_?)?type(?=_|$)|_relationship$/g, '').replace(/^_/, '');
  return /^requirements?$/.test(bare) ? 'requirement' : snakeCase(bare, fallback);
}

export function baseKindOf(name: string): 'section' | 'note' | 'requirement' {
  return HEADING.test(name) ? 'section' : PROSE.test(name) ? 'note' : 'requirement';
}
