import type { Item } from '@weft-lang/model';
import type { Exported } from '../export/exported.js';
import { titleOf } from '../export/fields.js';
import type { Branch, Selection } from '../export/selection.js';
import { oneLine } from '../wording.js';
import { fromMarkdown } from '../xhtml/from-markdown.js';
import { escapeRst, indented, rstLine, toRst } from '../xhtml/to-rst.js';
import { isEmpty, isOwnField, targetOf, textFieldOf } from './fields.js';
import { needsOf } from './needs-of.js';
import type { Json } from './read-needs.js';

const SIGNATURE = '.. Exported by Weft.';
const UNDERLINES = '=-~^"\'+#';

/** One page of sphinx-needs directives, after a comment with the settings that they need. */
export function exportRst(selection: Selection): Exported {
  const { project, files } = selection;
  const { needs, links } = needsOf(selection);
  const [types, options] = [new Set<string>(), new Set<string>()];
  const blocks: string[] = [];
  const isRst = (item: Item): boolean =>
    selection.importOf(item)?.record.format === 'needs' && needs.get(item)?.doctype !== '.md';
  const mention = (name: string, item: Item | undefined): string =>
    item && needs.has(item) ? `<a href="need:">${idOf(needs.get(item)!.id ?? item.name)}</a>` : name;
  const contentOf = (item: Item): string => {
    const need = needs.get(item);
    if (need && isRst(item)) return String(need[textFieldOf(need)] ?? '').trimEnd();
    const long = selection
      .fieldsOf(item, mention)
      .filter(({ name, type, text }) => name === 'text' || (type === 'prose' && text.includes('\n')));
    return toRst(
      fromMarkdown(
        long.map(({ name, text }) => (name === 'text' ? text : `# ${name}\n\n${text}`)).join('\n\n'),
        (reference) => reference,
      ),
    );
  };
  const directive = (item: Item, need: Json): string => {
    const type = optionName(String(need.type ?? 'req'));
    const lines = [
      `.. ${type}:: ${oneLine(String(need.full_title || need.title || '')) || item.name}`,
      `   :id: ${idOf(need.id ?? item.name)}`,
    ];
    types.add(type);
    for (const [name, value] of Object.entries(need)) {
      const isInContent =
        !isRst(item) && typeof value === 'string' && value.includes('\n') && !/^(requires|members)$/.test(name);
      if (isEmpty(value) || !isOwnField(name, need) || name.endsWith('_back') || isInContent) continue;
      const elements = [value]
        .flat()
        .map((element) => (typeof element === 'object' ? JSON.stringify(element) : String(element)));
      const spelled = links.has(name)
        ? elements.map((link) => idOf(targetOf(link)) + link.trim().slice(targetOf(link).length))
        : elements;
      lines.push(`   :${optionName(name)}: ${oneLine(spelled.join(', ').replaceAll('\n', '; '))}`);
      options.add(name);
    }
    return [lines.join('\n'), indented(contentOf(item))].filter(Boolean).join('\n\n');
  };
  const heading = (title: string, level: number): void => {
    const line = rstLine(escapeRst(title)) || 'Untitled';
    // An underline must be as wide as its title, and East Asian letters count twice.
    const width = line.length + line.replace(/[\0-\u10FF]/g, '').length;
    blocks.push(`${line}\n${UNDERLINES[Math.min(level, UNDERLINES.length - 1)].repeat(Math.max(width, 4))}`);
  };
  const add = ({ item, children }: Branch, level: number, within: string): void => {
    const need = needs.get(item);
    const isSection = project.isA(item, 'section');
    if (isSection) heading(titleOf(project, item) || item.name, level);
    // sphinx-needs keeps a nested need in its parent's content, where it is written already.
    const isWritten =
      within.split('\n').some((line) => line.trim() === `:id: ${need?.id}`) ||
      (within.includes(`.. ${need?.type}::`) && isRst(item));
    if (need && !isWritten && (!isSection || project.linksTo(item).length > 0)) blocks.push(directive(item, need));
    else if (isSection) blocks.push(contentOf(item));
    else if (need) directive(item, need);
    for (const child of children) add(child, level + Number(isSection), need && isRst(item) ? contentOf(item) : '');
  };
  for (const file of files) {
    const branches = selection.outlineOf(file);
    if (branches.length === 0) continue;
    const document = selection.documentOf(file);
    heading(selection.titleOf(file), 0);
    if (document) blocks.push(contentOf(document));
    for (const branch of branches) add(branch, 1, '');
  }
  return {
    content: `${[settings(types, options, links), ...blocks].filter(Boolean).join('\n\n')}\n`,
    isOwn: (existing) => existing.toString('utf8', 0, 40).startsWith(SIGNATURE),
  };
}

/** In sphinx-needs a point leads to a part of a need, and a comma, a space or a bracket ends a link. */
function idOf(id: unknown): string {
  return String(id).replace(/[^\p{L}\p{N}_-]/gu, '_');
}

function optionName(name: string): string {
  return (
    idOf(name)
      .toLowerCase()
      .replace(/^[_-]+|[_-]+$/g, '')
      .replace(/[_-]{2,}/g, '_') || 'field'
  );
}

function settings(types: Set<string>, options: Set<string>, links: Set<string>): string {
  const own = [...options].filter((name) => !/^(status|tags|links|style|layout|template|constraints)$/.test(name));
  const [linkNames, fieldNames] = [true, false].map((isLink) =>
    own.filter((name) => links.has(name) === isLink).map(optionName),
  );
  const list = (name: string, elements: string[]): string =>
    `${name} = [\n${elements.map((element) => `    ${element},\n`).join('')}]`;
  const conf = [
    'needs_id_regex = r"^\\S+$"',
    list(
      'needs_types',
      [...types].map(
        (type) => `{"directive": "${type}", "title": "${type}", "prefix": "", "color": "#DDE3EA", "style": "node"}`,
      ),
    ),
    list(
      'needs_extra_options',
      fieldNames.map((name) => `"${name}"`),
    ),
    list(
      'needs_extra_links',
      linkNames.map((name) => `{"option": "${name}", "outgoing": "${name}", "incoming": "${name} (incoming)"}`),
    ),
  ];
  return `${SIGNATURE} For sphinx-needs, conf.py needs these settings:\n\n${indented(conf.join('\n'))}`;
}
