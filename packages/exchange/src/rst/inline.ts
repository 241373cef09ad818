import { type Content, element } from '../files/xml.js';

/** What the conversion of one text knows and finds. */
export interface Conversion {
  /** The addresses of its named links, by their names in lower case. */
  targets: Map<string, string>;
  /** Called with each directive or role that stays as it is written, and for each comment. */
  kept(what: string): void;
}

/** The roles that lead to a need, a label or a page. In Markdown they are links such as `need:REQ_1`. */
export const LINKING_ROLES = /^(need|ref|doc)$/;

/** sphinx-needs runs what stands in `[[` and `]]`, escaped or not. This invisible character parts the brackets. */
export const JOINER = '\u2060';

const TAGS = new Map(
  Object.entries({
    ...{ emphasis: 'i', strong: 'b', 'title-reference': 'i', dfn: 'i', literal: 'code', code: 'code', kbd: 'code' },
    ...{ file: 'code', samp: 'code', command: 'b', program: 'b', guilabel: 'span', abbr: 'span' },
    ...{ sub: 'sub', subscript: 'sub', sup: 'sup', superscript: 'sup' },
  }),
);

// Markup must stand apart from the words around it, so `2*m*g` is none.
const BEFORE = String.raw`(?<=^|[\s\p{Ps}\p{Pi}\p{Pd}'"</:])`;
const AFTER = String.raw`(?=$|[\s\p{Pe}\p{Pf}\p{Pd}'">/:.,;!?\\])`;
const ROLE = String.raw`[a-zA-Z][\w.+-]*(?::[\w.+-]+)*`;
const words = (name: string): string => String.raw`(?<${name}>(?!\s)(?:\\.|[^\\])+?(?<!\s))`;
const MARKUP = new RegExp(
  String.raw`\\.|"\*+"|'\*+'|\(\*+\)|${BEFORE}(?:` +
    [
      String.raw`\x60\x60(?<code>\S|\S.*?\S)\x60\x60`,
      String.raw`\*\*${words('bold')}\*\*`,
      String.raw`\*(?!\*)${words('italic')}\*`,
      String.raw`(?::(?<role>${ROLE}):)?\x60(?!\x60)${words('quoted')}\x60(?:(?<link>__?)|:(?<suffix>${ROLE}):)?`,
      String.raw`(?<name>[\p{L}\p{N}]+(?:[-_.][\p{L}\p{N}]+)*)_`,
      String.raw`\|${words('substitution')}\|`,
    ].join('|') +
    `)${AFTER}`,
  'gsu',
);

export function inlineOf(text: string, conversion: Conversion): Content[] {
  const contents: Content[] = [];
  let position = 0;
  for (const match of text.matchAll(MARKUP)) {
    contents.push(text.slice(position, match.index), markupOf(match[0], match.groups!, conversion));
    position = match.index + match[0].length;
  }
  return [...contents, text.slice(position)].filter((content) => content !== '');
}

/** The references to substitutions, footnotes, citations and targets in a text, the longest first. */
export function referencesIn(text: string): string[] {
  const reference = String.raw`\|[^|\s](?:[^|\n]*[^|\s\\])?\|_{0,2}|(?:\[[^\]\s]+\]|\x60[^\x60<]+\x60|[\p{L}\p{N}]+(?:[-_.][\p{L}\p{N}]+)*)__?`;
  const found = text.replace(/``.+?``/gs, ' ').match(new RegExp(`${BEFORE}(?:${reference})${AFTER}`, 'gu'));
  return [...new Set(found)].sort((a, b) => b.length - a.length);
}

function markupOf(source: string, found: Record<string, string | undefined>, { targets, kept }: Conversion): Content {
  const { code, bold, italic, quoted, link, name, substitution, suffix, role = suffix } = found;
  if (code) return element('code', {}, [code]);
  if (bold ?? italic) return element(bold ? 'b' : 'i', {}, [unescaped((bold ?? italic)!)]);
  if (substitution) kept('|substitution|');
  if (quoted === undefined && name === undefined) return unescaped(source);

  const body = (quoted ?? name)!.replace(/\s+/g, ' ');
  const [, label = body, address] = /^(.*?) ?(?<!\\)<([^<>]+)>$/.exec(body) ?? [];
  if (link ?? name) {
    const href = address?.replaceAll(' ', '') ?? targets.get(body.toLowerCase());
    return href ? element('a', { href }, [unescaped(label || href)]) : source;
  }
  if (role && LINKING_ROLES.test(role))
    return element('a', { href: `${role}:${address ?? body}` }, [unescaped(label || address)]);
  const tag = TAGS.get(role ?? 'title-reference');
  if (tag) return element(tag, {}, [role === 'code' ? body : unescaped(body)]);
  kept(`:${role}:`);
  return element('code', {}, [source]);
}

/** An escaped space is nothing. */
function unescaped(text: string): string {
  return text.replace(/\\(?:\s|(.))/gs, '$1');
}
