import { posix } from 'node:path';
import { faultAt, type Folder } from '../folder/folder.js';
import type { Remarks } from '../wording.js';
import { type Block, parseSdoc, recordsIn } from './parse-sdoc.js';

export interface GrammarField {
  /** `String`, `SingleChoice`, `MultipleChoice` or `Tag`. */
  type: string;
  labels: string[];
  isRequired: boolean;
}

/** The fields of each tag. */
export type Grammar = Map<string, Map<string, GrammarField>>;

/** A file that another names. StrictDoc counts its path from that one. */
export function fileNamedIn(block: Block, field: string, path: string, folder: Folder): string {
  const name = block.fields.find((each) => each.name === field)?.value;
  if (!name) throw faultAt(path, block.line, `this ${block.tag} has no ${field}`);
  const found = posix.join(posix.dirname(path), name.replaceAll('\\', '/'));
  if (folder.paths.includes(found)) return found;
  const hint = found.startsWith('../') ? 'Import a folder that holds both files.' : undefined;
  throw faultAt(path, block.line, `${name} is not in the folder`, hint);
}

/** Nothing if the document has no grammar of its own, or one that only StrictDoc's settings can find. */
export function grammarOf(
  block: Block | undefined,
  path: string,
  folder: Folder,
  remarks: Remarks,
): Grammar | undefined {
  const imported = block?.fields.find(({ name }) => name === 'IMPORT_FROM_FILE')?.value;
  if (imported?.startsWith('@')) {
    remarks.add(
      "Grammars that are named in StrictDoc's settings are not read, so the fields' types follow from their values",
      imported,
    );
    return undefined;
  }
  const file = imported === undefined ? undefined : fileNamedIn(block!, 'IMPORT_FROM_FILE', path, folder);
  const [stated] = file ? parseSdoc(folder.text(file), file) : [block];
  if (file && stated?.tag !== 'GRAMMAR') throw faultAt(file, 1, 'a grammar must start with [GRAMMAR]');
  const elements = stated?.groups
    .get('ELEMENTS')
    ?.join('\n')
    .split(/^(?=- TAG:)/m);
  return elements && new Map(elements.map((element) => [/TAG: *(\w*)/.exec(element)?.[1] ?? '', fieldsIn(element)]));
}

function fieldsIn(element: string): Map<string, GrammarField> {
  return new Map(
    recordsIn(element.split('\n'), 'TITLE').map((field) => {
      const [, type, options] = /^(\w*)(?:\((.*)\))?/.exec(field.get('TYPE') ?? '')!;
      return [
        field.get('TITLE')!,
        { type, labels: choicesIn(options ?? ''), isRequired: field.get('REQUIRED') === 'True' },
      ];
    }),
  );
}

export function choicesIn(list: string): string[] {
  return list.split(',').flatMap((option) => option.trim().replace(/^"(.*)"$/, '$1') || []);
}
