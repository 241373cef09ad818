import { posix } from 'node:path';
import { counted } from '@weft-lang/model/prose';
import { faultAt, type Folder } from '../folder/folder.js';
import { mention, newNode, type Node, type NodeField, type Tree, type TreeDocument } from '../folder/tree.js';
import { fromPlain } from '../markdown/plain.js';
import { withVisibleBreaks } from '../markdown/hard-breaks.js';
import { fromRst } from '../rst/from-rst.js';
import { remarkingOn } from '../rst/remarks.js';
import { allOf } from '../tree.js';
import type { Remarks } from '../wording.js';
import { choicesIn, fileNamedIn, type Grammar, grammarOf } from './grammar.js';
import { type Block, parseSdoc } from './parse-sdoc.js';
import { Relations } from './relations.js';

const CONTENT = ['STATEMENT', 'DESCRIPTION', 'CONTENT'];
const PROSE = /^(RATIONALE|COMMENT)$/;
const TYPES = new Map([
  ['SECTION', 'section'],
  ['TEXT', 'note'],
  ['COMPOSITE_REQUIREMENT', 'requirement'],
]);

/** What the documents of one project share. */
interface Project {
  folder: Folder;
  remarks: Remarks;
  relations: Relations;
  /** By their paths. It grows as documents include others. */
  blocks: Map<string, Block[]>;
  /** The titles of the anchors that have one. */
  anchors: Map<string, string>;
}

export function strictdocTree(folder: Folder, remarks: Remarks): Tree {
  const project: Project = {
    folder,
    remarks,
    relations: new Relations(remarks),
    blocks: new Map(),
    anchors: new Map(),
  };
  for (const path of folder.paths) {
    if (/\.sdoc$/i.test(path)) blocksOf(path, project);
    else if (/(^|\/)strictdoc(_config\.py|\.toml)$/.test(path) && /(in|ex)clude_doc_paths/.test(folder.peek(path)))
      remarks.add('Every .sdoc file is imported, also one that the settings of StrictDoc leave out', path);
    else if (path.endsWith('.md') && /^\*\*UID\*\*:|^\*\*UID:\*\*/m.test(folder.peek(path)))
      remarks.addInFull("Documents in StrictDoc's Markdown are not imported; export them as .sdoc first", path);
  }
  const documents: TreeDocument[] = [];
  for (const path of project.blocks.keys()) documents.push(new DocumentReader(path, project).read());
  const nodes = allOf<Node>(documents);
  const count = nodes.filter(({ type }) => !/^(document|section|note)$/.test(type)).length;
  return {
    format: 'strictdoc',
    documents: [...documents, ...project.relations.filesDocument()],
    meanings: {
      ...project.relations.meanings,
      hide: nodes.some(({ fields }) => fields.some(({ name }) => name === 'MID')) ? ['MID'] : [],
    },
    found: `StrictDoc: ${counted(documents.length, 'document')} with ${counted(count, 'node')}, apart from sections and texts`,
  };
}

function blocksOf(path: string, { blocks, anchors, folder }: Project): Block[] {
  if (!blocks.has(path)) {
    const text = folder.text(path);
    blocks.set(path, parseSdoc(text, path));
    for (const [, uid, title] of text.matchAll(/^\[ANCHOR: ([^,\]\n]+), *"?([^\]\n]+?)"?\]$/gm))
      anchors.set(uid, title);
  }
  const [first] = blocks.get(path)!;
  if (first?.tag !== 'DOCUMENT' && first?.tag !== 'FRAGMENT')
    throw faultAt(path, first?.line ?? 1, 'a document must start with [DOCUMENT]');
  return blocks.get(path)!;
}

function valueIn({ fields }: Block, name: string): string | undefined {
  return fields.find((field) => field.name === name)?.value;
}

class DocumentReader {
  private readonly head: Block;
  private readonly body: Block[];
  private readonly grammar?: Grammar;
  private readonly markup: string;

  constructor(
    private readonly path: string,
    private readonly project: Project,
  ) {
    const [head, ...rest] = blocksOf(path, project);
    this.head = head;
    this.body = rest.filter(({ tag }) => tag !== 'GRAMMAR');
    this.grammar = grammarOf(
      rest.find(({ tag }) => tag === 'GRAMMAR'),
      path,
      project.folder,
      project.remarks,
    );
    this.markup = /MARKUP: *(\w+)/.exec(head.groups.get('OPTIONS')?.join() ?? '')?.[1] ?? 'RST';
  }

  read(): TreeDocument {
    const { head, path } = this;
    if (head.tag === 'DOCUMENT' && !valueIn(head, 'TITLE'))
      throw faultAt(path, head.line, 'this DOCUMENT has no TITLE');
    const metadata = (head.groups.get('METADATA') ?? []).map((line) => {
      const [, name, value] = /^\s*([^:]*):? *(.*)$/.exec(line)!;
      return { name, value, isLong: false };
    });
    const fields = [...head.fields.filter(({ name }) => name !== 'ROOT'), ...metadata];
    const { id, ...node } = this.nodeOf({ ...head, fields, children: this.body }, 'document');
    return { ...node, uid: id, title: node.title ?? posix.basename(path), path: path.replace(/\.\w+$/, '') };
  }

  private nodeOf(block: Block, type: string): Node {
    const id = valueIn(block, 'UID')?.trim() || undefined;
    const label = id ?? `${this.path}:${block.line}`;
    const content = CONTENT.find((name) => valueIn(block, name) !== undefined);
    const others = block.fields.filter(({ name }) => name !== 'UID' && name !== 'TITLE' && name !== content);
    const node = newNode(type, {
      key: id ?? valueIn(block, 'MID'),
      id,
      title: valueIn(block, 'TITLE'),
      text: content && this.markdownOf(valueIn(block, content)!, label),
      fields: [...new Set(others.map(({ name }) => name))].map((name) => this.fieldOf(block, name, label)),
      links: this.project.relations.of(block, this.path),
      children: block.children.map((child) => this.childOf(child)),
    });
    // The prose at the top of a document or a section is its own text.
    const [first] = node.children;
    const isBare =
      first?.type === 'note' &&
      !first.id &&
      !first.title &&
      first.links.length + first.children.length === 0 &&
      first.fields.every(({ name }) => name === 'MID');
    if (isBare && node.text === undefined && /^(document|section)$/.test(type)) node.text = node.children.shift()!.text;
    return node;
  }

  private childOf(block: Block): Node {
    const { path, project } = this;
    if (/^(DOCUMENT|FRAGMENT)_FROM_FILE$/.test(block.tag)) {
      const file = fileNamedIn(block, 'FILE', path, project.folder);
      const title = valueIn(blocksOf(file, project)[0], 'TITLE') ?? posix.basename(file);
      return newNode('section', {
        title,
        text: fromPlain(`The document "${title}" is included here. It has a file of its own.`),
      });
    }
    this.check(block);
    return this.nodeOf(block, TYPES.get(block.tag) ?? block.tag.toLowerCase());
  }

  /** StrictDoc refuses these too, and a file that was cut short or badly merged shows them. */
  private check(block: Block): void {
    const { tag, line, fields } = block;
    const fault = (message: string): Error => faultAt(this.path, line, message);
    if (/^(DOCUMENT|GRAMMAR)$/.test(tag)) throw fault(`a ${tag} can stand only at the top of a file`);
    if (fields.length === 0) throw fault(`this ${tag} has no fields`);
    const repeated = ['UID', 'TITLE', ...CONTENT].find(
      (name) => fields.filter((field) => field.name === name).length > 1,
    );
    if (repeated) throw fault(`this ${tag} has two fields ${repeated}`);
    const declared = this.grammar?.get(tag);
    if (this.grammar && !declared && !TYPES.has(tag)) throw fault(`the grammar has no element ${tag}`);
    // StrictDoc makes up a MID that is missing.
    const missing = [...(declared ?? [])].find(
      ([name, { isRequired }]) => isRequired && name !== 'MID' && valueIn(block, name) === undefined,
    );
    if (missing) throw fault(`this ${tag} lacks the required field ${missing[0]}`);
  }

  private fieldOf(block: Block, name: string, label: string): NodeField {
    const given = block.fields.filter((field) => field.name === name && field.value.trim() !== '');
    const values = given.map(({ value }) => value);
    const { type = name === 'TAGS' ? 'Tag' : 'String', labels = [] } = this.grammar?.get(block.tag)?.get(name) ?? {};
    if (type === 'Tag') return { name, form: 'list', values: values.flatMap(choicesIn) };
    if (type === 'MultipleChoice') return { name, form: 'choices', values: values.flatMap(choicesIn), labels };
    if (type === 'SingleChoice' && values.length === 1)
      return {
        name,
        form: 'choice',
        values: choicesIn(values[0]).length === 1 ? choicesIn(values[0]) : values,
        labels,
      };
    const isProse =
      PROSE.test(name) || given.length > 1 || given.some(({ isLong, value }) => isLong || value.includes('[LINK: '));
    if (isProse) return { name, form: 'markdown', values: values.map((value) => this.markdownOf(value, label)) };
    // A version such as 1.10 is no number.
    const isText = /^((REQ_)?PREFIX|VERSION|LEVEL|MID)$/.test(name);
    return isText ? { name: name.replace('REQ_', ''), form: 'text', values } : { name, form: 'plain', values };
  }

  private markdownOf(text: string, label: string): string {
    // An anchor is no item, so a mention of its title comes out as those words.
    const linked = text
      .replace(/^\[ANCHOR: [^\]\n]*\]$\n?/gm, '')
      .replace(/\[LINK: ([^\]\n]+)\]/g, (_, uid: string) => mention(this.project.anchors.get(uid) ?? uid));
    // Authors often start a list right below its lead-in, which reStructuredText would run together into one line.
    const spaced = linked.replace(/^(\w.*[^:]:)\n(?=[-*] )/gm, '$1\n\n');
    if (this.markup === 'RST') return fromRst(spaced, remarkingOn(label, this.project.remarks));
    return this.markup === 'Text' ? fromPlain(linked.trim()) : withVisibleBreaks(linked.replace(/^\n+/, '').trimEnd());
  }
}
