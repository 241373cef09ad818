import { closestName, type Name, type Problem, type Severity, type Span } from '@weft-lang/model';
import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { TAG_FORMS } from '../evidence/foreign-tags.js';
import { commentsByWord } from './setting-comments.js';

/** The content of `weft.json`, with defaults for what it leaves out. */
export interface Settings {
  include: string[];
  exclude: string[];
  sources: string[];
  /** Those of `sources` that give their tags a kind. */
  sourceKinds: { files: string; kind: string }[];
  /** The other tools whose forms of tag count. */
  tags: string[];
  results: { files: string; environment?: string; ignore?: string[]; kind?: string; product?: string }[];
  rules: Record<string, Severity | 'off'>;
  plugins: string[];
  /** `ignore` has the attributes that no review covers. */
  review: { ignore: string[] };
}

export interface ParsedSettings {
  settings: Settings;
  problems: Problem[];
  /** The comment beside each name or text, which is the reason for a waiver. */
  comments: Map<string, string>;
  /** Where the entries stand whose faults show only once the project is loaded. */
  spans: { results: Span[]; plugins: Span[]; rules: Map<string, Span>; kinds: Name[] };
}

export const SETTINGS_FILE = 'weft.json';

const KEYS = ['$schema', 'include', 'exclude', 'sources', 'tags', 'results', 'rules', 'review', 'plugins'];
const SEVERITIES = ['error', 'warning', 'info', 'off'];

const SYNTAX_MESSAGES = new Map([
  ['CommaExpected', 'A comma is missing before this'],
  ['ColonExpected', 'A colon is missing before this'],
  ['CloseBraceExpected', 'A closing } is missing'],
  ['CloseBracketExpected', 'A closing ] is missing'],
  ['ValueExpected', 'A value is missing here'],
  ['PropertyNameExpected', 'A name in double quotes must stand here'],
  ['EndOfFileExpected', 'Nothing may follow the closing }'],
  ['UnexpectedEndOfString', 'This text lacks its closing quote'],
  ['UnexpectedEndOfComment', 'This comment lacks its closing */'],
  ['InvalidEscapeCharacter', 'A backslash cannot stand here; write paths with /'],
  ['InvalidUnicode', 'A backslash cannot stand here; write paths with /'],
]);

export function settingsProblem(span: Span, message: string, hint?: string): Problem {
  return { code: 'invalid-settings', message, ...span, ...(hint && { hint }) };
}

/** A problem for a quoted word that is not among those allowed, with the nearest of them as its mend. */
export function unknownWord(span: Span, message: string, word: string, allowed: string[], otherwise: string): Problem {
  const near = closestName(word, allowed) ?? allowed.find((candidate) => word.length > 2 && candidate.startsWith(word));
  if (!near) return settingsProblem(span, message, otherwise);
  return { ...settingsProblem(span, `${message}. Did you mean "${near}"?`), replacement: JSON.stringify(near) };
}

/** Takes what is valid and reports the rest. Comments and trailing commas are allowed. */
export function parseSettings(text: string): ParsedSettings {
  const parsed: ParsedSettings = {
    settings: {
      include: ['**'],
      exclude: [],
      sources: [],
      sourceKinds: [],
      tags: [],
      results: [],
      rules: Object.create(null),
      review: { ignore: [] },
      plugins: [],
    },
    problems: [],
    comments: new Map(),
    spans: { results: [], plugins: [], rules: new Map(), kinds: [] },
  };
  const tree = readTree(text, parsed.problems);
  const example = 'Write the settings in braces, such as { "sources": ["src/**"] }.';
  for (const [key, value] of tree ? properties(tree, example, parsed.problems) : []) readSetting(key, value, parsed);
  if (tree) parsed.comments = commentsByWord(text);
  return parsed;
}

function readTree(text: string, problems: Problem[]): Node | undefined {
  const conflict = /^<{7}.*/m.exec(text);
  if (conflict) {
    const span = { start: conflict.index, end: conflict.index + conflict[0].length };
    problems.push(
      settingsProblem(span, 'This is a merge-conflict marker', 'Finish the merge, and delete the markers.'),
    );
    return undefined;
  }
  const errors: ParseError[] = [];
  let tree: Node | undefined;
  try {
    tree = parseTree(text.replaceAll('\xA0', ' '), errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch {
    problems.push(settingsProblem({ start: 0, end: 0 }, 'The settings are nested too deeply to be read'));
    return undefined;
  }
  if (errors.length === 0) return tree;
  // Later errors follow from the first.
  const { error, offset, length } = errors[0];
  const message =
    SYNTAX_MESSAGES.get(printParseErrorCode(error)) ?? 'This is not JSON; names and texts need plain double quotes (")';
  problems.push(settingsProblem({ start: offset, end: offset + length }, message));
  return tree?.type === 'object'
    ? { ...tree, children: tree.children?.filter((p) => spanOf(p).end < offset) }
    : undefined;
}

function readSetting(key: Node, value: Node, parsed: ParsedSettings): void {
  const { settings, problems, spans } = parsed;
  const name: string = key.value;
  const texts = (): Node[] => entries(value).filter((entry) => isText(entry, name, problems));
  if (name === 'include' || name === 'exclude') {
    const globs = texts().map((entry): string => entry.value);
    // A list of nothing but exceptions, or of nothing, must not silently leave the project unchecked.
    settings[name] = name === 'include' && globs.every((glob) => glob.startsWith('!')) ? ['**', ...globs] : globs;
  } else if (name === 'sources') {
    for (const { files, kind } of entries(value).flatMap((entry) => readFiles(entry, name, parsed) ?? [])) {
      settings.sources.push(files);
      if (kind) settings.sourceKinds.push({ files, kind });
    }
  } else if (name === 'tags') {
    const forms = Object.keys(TAG_FORMS);
    for (const { value: form, ...node } of texts()) {
      const known = `Weft knows those of ${forms.join(' and ')}.`;
      if (forms.includes(form)) settings.tags.push(form);
      else problems.push(unknownWord(spanOf(node), `There are no tags of "${form}"`, form.toLowerCase(), forms, known));
    }
  } else if (name === 'plugins') {
    const plugins = texts();
    settings.plugins = plugins.map((entry) => entry.value);
    spans.plugins = plugins.map(spanOf);
  } else if (name === 'results') {
    for (const entry of entries(value)) {
      const results = readFiles(entry, name, parsed);
      if (results) settings.results.push(results);
      if (results) spans.results.push(spanOf(entry));
    }
  } else if (name === 'rules') {
    for (const [code, severity] of properties(value, 'Write "rules": { "untested": "error" }.', problems)) {
      spans.rules.set(code.value.normalize(), spanOf(code));
      if (SEVERITIES.includes(severity.value)) settings.rules[code.value.normalize()] = severity.value;
      else {
        const message = `"${code.value}" must be "error", "warning", "info" or "off"`;
        problems.push(unknownWord(spanOf(severity), message, String(severity.value), SEVERITIES, ''));
      }
    }
  } else if (name === 'review') {
    settings.review = readReview(value, problems);
  } else if (name !== '$schema') {
    const known = `The settings are ${KEYS.slice(1).join(', ')}.`;
    problems.push(unknownWord(spanOf(key), `There is no setting "${name}"`, name, KEYS, known));
  }
}

const FILE_ENTRIES = {
  results: {
    subject: 'Results',
    allowed: ['files', 'environment', 'ignore', 'kind', 'product'],
    example: 'Write { "files": "results/*.xml", "environment": "Bench" }.',
  },
  sources: { subject: 'Sources', allowed: ['files', 'kind'], example: 'Write { "files": "src/**", "kind": "code" }.' },
};

/** A glob by itself, or in braces with what is said of its files. */
function readFiles(
  entry: Node,
  setting: keyof typeof FILE_ENTRIES,
  { problems, spans }: ParsedSettings,
): Settings['results'][number] | undefined {
  if (entry.type !== 'object') return isText(entry, setting, problems) ? { files: entry.value } : undefined;
  const { subject, allowed, example } = FILE_ENTRIES[setting];
  const before = problems.length;
  const read: Partial<Settings['results'][number]> = {};
  for (const [key, value] of properties(entry, example, problems)) {
    if (!allowed.includes(key.value)) {
      problems.push(unknownWord(spanOf(key), `${subject} have no "${key.value}"`, key.value, allowed, example));
    } else if (key.value === 'ignore') {
      read.ignore = entries(value).flatMap((pattern) => (isText(pattern, 'ignore', problems) ? pattern.value : []));
    } else if (!isText(value, key.value, problems)) continue;
    else if (key.value === 'kind') spans.kinds.push({ text: (read.kind = value.value.normalize()), ...spanOf(value) });
    else read[key.value as 'files' | 'environment' | 'product'] = value.value;
  }
  if (read.files) return { ...read, files: read.files };
  if (problems.length === before)
    problems.push(settingsProblem(spanOf(entry), `These ${setting} lack "files"`, example));
  return undefined;
}

function readReview(node: Node, problems: Problem[]): Settings['review'] {
  const example = 'Write "review": { "ignore": ["lastChange"] }.';
  const ignore: string[] = [];
  for (const [key, value] of properties(node, example, problems)) {
    if (key.value !== 'ignore') {
      problems.push(unknownWord(spanOf(key), `"review" has no "${key.value}"`, key.value, ['ignore'], example));
      continue;
    }
    for (const entry of entries(value)) {
      if (entry.type === 'string' && entry.value.trim()) ignore.push(entry.value.normalize());
      else problems.push(settingsProblem(spanOf(entry), `"ignore" needs an attribute's name in double quotes here`));
    }
  }
  return { ignore };
}

function properties(node: Node, example: string, problems: Problem[]): [Node, Node][] {
  if (node.type !== 'object') {
    problems.push(settingsProblem(spanOf(node), 'Names with values must stand here', example));
    return [];
  }
  const byName = new Map<string, [Node, Node]>();
  for (const { children: [key, value] = [] } of node.children ?? []) {
    if (byName.has(key.value)) problems.push(settingsProblem(spanOf(key), `"${key.value}" is set twice`, 'Keep one.'));
    else if (value) byName.set(key.value, [key, value]);
  }
  return [...byName.values()];
}

/** One value stands for a list of one, as it does in the languages. */
function entries(node: Node): Node[] {
  return node.type === 'array' ? (node.children ?? []) : [node];
}

const TEXT_WANTED = new Map([
  ['plugins', 'a package or a path'],
  ['environment', 'a name'],
  ['kind', 'a name'],
  ['product', 'a name'],
  ['tags', "a tool's name"],
  ['ignore', 'a pattern'],
]);

function isText(node: Node, setting: string, problems: Problem[]): boolean {
  if (node.type === 'string' && /^(?!!?\s*$)[^\0]{1,4096}$/.test(node.value)) return true;
  const what = TEXT_WANTED.get(setting) ?? 'a path or a glob';
  problems.push(settingsProblem(spanOf(node), `"${setting}" needs ${what} in double quotes here`));
  return false;
}

function spanOf({ offset, length }: Node): Span {
  return { start: offset, end: offset + length };
}
