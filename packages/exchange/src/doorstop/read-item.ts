import { LineCounter, parseDocument, visit } from 'yaml';
import { faultAt } from '../folder/folder.js';
import { withVisibleBreaks } from '../markdown/hard-breaks.js';
import { isObject, type Json } from '../needs/read-needs.js';

/** Every value stays as it is written, so that the level 1.10 is not taken for 1.1. */
export function readYaml(text: string, path: string, firstLine = 1, onTag = refuseTag): Json {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, {
    schema: 'failsafe',
    customTags: ['null'],
    merge: true,
    lineCounter,
    prettyErrors: false,
    logLevel: 'silent',
  });
  const [error] = document.errors;
  if (error)
    throw faultAt(
      path,
      lineCounter.linePos(error.pos[0]).line + firstLine - 1,
      `the YAML is not well-formed: ${error.message}`,
    );
  visit(document, {
    Node(_, { tag, range }) {
      if (tag && /^!./.test(tag)) onTag(tag, path, lineCounter.linePos(range![0]).line + firstLine - 1);
    },
  });
  let data: unknown;
  try {
    data = document.toJS() ?? {};
  } catch (cause) {
    throw faultAt(path, firstLine, `the YAML is not well-formed: ${(cause as Error).message}`);
  }
  if (!isObject(data)) throw faultAt(path, firstLine, 'Doorstop keeps names with values here, such as "text: ..."');
  return data;
}

/** Doorstop knows `!include` only in a document's settings. */
function refuseTag(tag: string, path: string, line: number): void {
  throw faultAt(path, line, `an item cannot use the YAML tag ${tag}`, 'Write the value itself in its place.');
}

/** An item in Markdown has its attributes between two lines of dashes, then perhaps its header, and then its text. */
export function readMarkdownItem(text: string, path: string): Json {
  const [found, start = '', matter] = /^(\s*)-{3,}[ \t]*\n([^]*?)^-{3,}[ \t]*$/m.exec(text) ?? [];
  const hasMatter = found !== undefined && text.startsWith(found);
  if (!hasMatter && /^\s*---/.test(text))
    throw faultAt(path, 1, 'the attributes that start here have no --- at their end');
  const content = (hasMatter ? text.slice(found.length) : text).trim();
  const [heading = '', header] = /^#[ \t]+(.*)\n*/.exec(content) ?? [];
  const attributes = hasMatter ? readYaml(matter, path, start.split('\n').length + 1) : {};
  return { ...attributes, ...(header && { header }), text: content.slice(heading.length) };
}

/** An item, as Doorstop understands its file. */
export interface DoorstopItem {
  uid: string;
  path: string;
  level: number[];
  /** Its level ends in `.0`. */
  isHeadingLevel: boolean;
  isActive: boolean;
  isNormative: boolean;
  isDerived: boolean;
  header: string;
  text: string;
  /** The text with its line breaks, which Doorstop's stamps leave out. */
  markdown: string;
  ref: string;
  references: Json[];
  links: { uid: string; stamp?: string }[];
  /** The project's own attributes. */
  others: [string, unknown][];
}

const KNOWN = /^(level|active|normative|derived|header|text|ref|references|links|reviewed)$/;

export function itemOf(uid: string, path: string, source: string, data: Json): DoorstopItem {
  const fault = (name: string, expected: string): Error => {
    const line = source.split('\n').findIndex((each) => each.startsWith(`${name}:`)) + 1;
    return faultAt(path, line || 1, `"${name}" must be ${expected}`);
  };
  const words = (name: string, prepare = (value: string): string => value): string => {
    const value = data[name] ?? '';
    if (typeof value !== 'string') throw fault(name, 'a text');
    return prepare(value)
      .replace(/^\n+|\n+$/g, '')
      .replace(/[^\S\n]+$/gm, '');
  };
  const flag = (name: string, usual: boolean): boolean => {
    if (!(name in data)) return usual;
    if (!/^(yes|true|enabled|on|1|no|false|disabled|off|0|)$/i.test(words(name).trim()))
      throw fault(name, 'true or false');
    return /^(yes|true|enabled|on|1)$/i.test(words(name).trim());
  };
  const list = (name: string): unknown[] => {
    const value = data[name] || [];
    if (!Array.isArray(value)) throw fault(name, 'a list');
    return value;
  };
  const level = [data.level || '1.0'].flat().join('.');
  if (!/^\d+(\.\d+)*$/.test(level)) throw fault('level', 'numbers with points between them, such as 1.2');
  const references = list('references');
  if (!references.every((each): each is Json => isObject(each) && typeof each.path === 'string'))
    throw fault('references', 'a list in which each has a path');
  const links = list('links').map((link) => {
    const [target, stamp] = isObject(link)
      ? (Object.entries(link)[0] ?? [])
      : typeof link === 'string'
        ? link.split(':')
        : [];
    if (!target) throw fault('links', 'a list of IDs');
    return { uid: String(target).trim(), stamp: typeof stamp === 'string' ? stamp.trim() : undefined };
  });
  return {
    uid,
    path,
    level: level
      .replace(/(\.0+)+$/, '')
      .split('.')
      .map(Number),
    isHeadingLevel: /\.0+$/.test(level),
    isActive: flag('active', true),
    isNormative: flag('normative', true),
    isDerived: flag('derived', false),
    header: words('header'),
    text: words('text'),
    markdown: words('text', withVisibleBreaks),
    ref: words('ref').trim(),
    references,
    links,
    others: Object.entries(data).filter(([name]) => !KNOWN.test(name)),
  };
}

/** Doorstop takes `REQ1`, `req001` and `REQ-001` for one item. Nothing, for a name that is no UID. */
export function identityOf(uid: string): string | undefined {
  const [, prefix, rest] =
    /^([\p{L}\p{N}_.-]+)[-_.]([\p{L}\p{N}_]+)/u.exec(uid) ?? /^([\p{L}\p{N}_.-]*\D)(\d+)/u.exec(uid) ?? [];
  return prefix && `${prefix.toLowerCase().replace(/[-_.]+$/, '')} ${rest.replace(/^0+(?=\d+$)/, '')}`;
}
