import type { Item } from '@weft-lang/model';
import { append } from '@weft-lang/model/multimap';
import { UniqueNames } from '../delivery/unique-names.js';
import type { Exported } from '../export/exported.js';
import type { Branch, Selection } from '../export/selection.js';
import { isAddress } from '../files/paths.js';
import { escapeRst, indented, rstLine, toRst } from '../rst/to-rst.js';
import { oneLine, Remarks } from '../wording.js';
import { fromMarkdown } from '../xhtml/from-markdown.js';
import { isMarkdown, mayKeepRst } from './content.js';
import { isEmpty, isOwnField, legalNeedId, targetOf, textFieldOf } from './fields.js';
import { needsOf } from './needs-of.js';
import type { Json } from './read-needs.js';
import { settingsFor } from './settings.js';

const SIGNATURE = '.. Exported by Weft.';
const DIRECTIVES =
  /^(note|warning|attention|caution|danger|error|hint|important|tip|topic|table|figure|image|code|class|function|module|method|attribute|data|property|exception|type|object|option|role|index|include|container|contents|header|footer|title|date|math|meta|raw|rubric|glossary|program)$/;
const RENAMED = 'Fields whose names would be the same in reStructuredText';
const SPLIT =
  'sphinx-needs splits the elements of a list at each comma, semicolon and bar. The format needs keeps them whole';
const UNDERLINES = '=-~^"\'+#';

/** One page of sphinx-needs directives, after a comment with the settings that they need. */
export function exportRst(selection: Selection): Exported {
  const { project, files } = selection;
  const { needs, links } = needsOf(selection);
  const [types, options] = [new Set<string>(), new Map<string, unknown[]>()];
  const [blocks, remarks]: [string[], Remarks] = [[], new Remarks()];
  // Options know no capitals, so `power_mW` and `power_MW` would be one.
  const [taken, known] = [new UniqueNames(), new Map<string, string>()];
  const optionFor = (name: string): string =>
    known.get(name) ?? known.set(name, taken.claim(optionName(name))).get(name)!;
  const isRst = (item: Item): boolean =>
    selection.importOf(item)?.record.format === 'needs' && !isMarkdown(needs.get(item));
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
      !isMarkdown(need) && mayKeepRst(selection.importOf(item)),
    );
  };
  const directive = (item: Item, need: Json): string => {
    const named = optionName(String(need.type ?? 'req'));
    const type = selection.importOf(item)?.record.format === 'needs' ? named : directiveName(named);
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
      if (optionFor(name) !== optionName(name)) remarks.addInFull(RENAMED, `${name} is ${optionFor(name)}`);
      if (Array.isArray(value) && !links.has(name) && elements.some((element) => /[,;|]/.test(element)))
        remarks.addInFull(SPLIT, `${item.id} ${name}`);
      lines.push(`   :${optionFor(name)}: ${oneLine(spelled.join(', ').replaceAll('\n', '; '))}`);
      append(options, optionFor(name), value);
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
    if (isSection) heading(selection.shownTitle(item) || item.name, level);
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
  const settings = indented(settingsFor(types, options, new Set([...links].map(optionFor))));
  for (const [, path] of blocks.join('\n').matchAll(/^[ *-]*\.\. image:: (.+)/gm))
    if (!isAddress(path)) remarks.add('Sphinx looks for pictures beside the page, so copy them there', path);
  const top = `${SIGNATURE} For sphinx-needs, conf.py needs these settings:\n\n${settings}`;
  return {
    content: `${[top, ...blocks].filter(Boolean).join('\n\n')}\n`,
    isOwn: (existing) => existing.toString('utf8', 0, 40).startsWith(SIGNATURE),
    remarks: remarks.lines(),
  };
}

function idOf(id: unknown): string {
  return legalNeedId(String(id));
}

/** A type of need would replace the directive of the same name in the whole project. */
function directiveName(type: string): string {
  return DIRECTIVES.test(type) ? `${type}_need` : type;
}

function optionName(name: string): string {
  return (
    idOf(name)
      .toLowerCase()
      .replace(/^[_-]+|[_-]+$/g, '')
      .replace(/[_-]{2,}/g, '_') || 'field'
  );
}
