import type { Item } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { UniqueNames } from '../delivery/unique-names.js';
import { escapeTimesSigns } from '../markdown/times-signs.js';
import { allOf } from '../tree.js';
import { oneLine } from '../wording.js';
import { backticksAround } from '../xhtml/inline-markdown.js';
import { isHarmlessTag } from '../xhtml/vocabulary.js';
import type { Exported } from './exported.js';
import type { Field } from './fields.js';
import type { Branch, Selection } from './selection.js';

const SIGNATURE = '<!-- Exported by Weft -->';

/** One document: a heading for each file, section and item, with links between them. */
export function exportMarkdown(selection: Selection): Exported {
  const { project, files } = selection;
  const outlines = files.map((file) => ({ file, branches: selection.outlineOf(file) }));
  const idOf = (item: Item): string => selection.answer?.idOf(item) ?? item.id;
  const names = new UniqueNames();
  const named = outlines.flatMap(({ branches }) => allOf(branches)).filter(({ item }) => item.name);
  const anchors = new Map<Item | undefined, string>(
    named.map(({ item }) => [item, names.claim(idOf(item).replace(/[^\p{L}\p{N}_.-]/gu, '_'))]),
  );
  const mention = (name: string, item: Item | undefined): string =>
    anchors.has(item) ? `[${literal(name)}](#${anchors.get(item)})` : literal(name);

  const blocks = [SIGNATURE];
  const addBody = (item: Item): void => {
    const fields = selection.fieldsOf(item, mention);
    const text = fields.find(({ name }) => name === 'text');
    const verdict = selection.verdictOf(item);
    const facts = [
      ...(item.name && !project.isA(item, 'section') ? [['kind', literal(selection.kindOf(item))]] : []),
      ...fields.filter((field) => field !== text && field.name !== 'uid').map((field) => [field.name, shown(field)]),
      ...[...groupBy(selection.linksFrom(item), ({ type }) => type)].map(([type, links]) => [
        type,
        links
          .map(({ targetId, target }) => mention(target && selection.answer ? idOf(target) : targetId, target))
          .join(', '),
      ]),
      ...(verdict ? [['verdict', verdict]] : []),
    ];
    const bullet = ([name, value]: string[]): string =>
      `- **${literal(name)}:**${/\n|^1\. /.test(value) ? `\n\n${value.replace(/^(?=.)/gm, '  ')}\n` : ` ${value}`}`;
    if (text) blocks.push(shown(text));
    // The comment keeps a list at the end of the text apart from this one.
    if (facts.length > 0)
      blocks.push(
        (/(^|\n)\s*- .*$/.test(text?.text ?? '') ? '<!-- -->\n\n' : '') + facts.map(bullet).join('\n').trimEnd(),
      );
  };
  const add = ({ item, children }: Branch, level: number): void => {
    const anchor = anchors.has(item) ? `<a id="${anchors.get(item)}"></a>` : '';
    blocks.push(
      `${'#'.repeat(Math.min(level, 6))} ${anchor}${literal([idOf(item), selection.shownTitle(item)].filter(Boolean).join(': '))}`,
    );
    addBody(item);
    for (const child of children) add(child, level + 1);
  };
  for (const { file, branches } of outlines) {
    if (branches.length === 0 && selection.isNarrowed) continue;
    const document = selection.documentOf(file);
    blocks.push(`# ${literal(selection.titleOf(file))}`);
    if (document) addBody(document);
    for (const branch of branches) add(branch, 2);
  }
  return {
    content: `${blocks.join('\n\n')}\n`,
    isOwn: (existing) => existing.toString('utf8', 0, 40).startsWith(SIGNATURE),
  };
}

function literal(text: string): string {
  return oneLine(text).replace(/[\\`*[\]<#~]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&');
}

function shown({ name, type, text }: Field): string {
  if (type === 'prose') return contained(escapeTimesSigns(text));
  const code = (line: string): string =>
    `${backticksAround(line, 1)}${/^`|`$/.test(line) ? ` ${line} ` : line}${backticksAround(line, 1)}`;
  const lines = text.split('\n').map(/^(weft_)?(requires|members)$/.test(name) ? code : literal);
  return lines.length > 1 ? lines.map((line) => `- ${line}`).join('\n') : lines[0];
}

/** Someone's Markdown, such that it runs no script and leaves no code fence or comment open for what follows. */
function contained(text: string): string {
  let fence = '';
  const lines = text.split('\n').map((line) => {
    const [, mark, rest] = /^ {0,3}(`{3,}|~{3,})([^`]*)$/.exec(line) ?? [];
    if (fence && mark?.startsWith(fence) && rest.trim() === '') fence = '';
    else if (!fence && mark) fence = mark;
    else if (!fence)
      return line.replace(/\\.|`[^`]+`|<[a-z/!?][^<>]*>?/gi, (found) =>
        found[0] !== '<' || isHarmlessTag(found) ? found : `&lt;${found.slice(1)}`,
      );
    return line;
  });
  return [...lines, ...(fence ? [fence] : [])].join('\n');
}
