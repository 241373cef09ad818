import { posix } from 'node:path';
import type { Item } from '@weft-lang/model';
import { readWithin } from '@weft-lang/workspace';
import { fileName, imageType, isAddress, unescapedPath } from '../files/paths.js';
import type { Remarks } from '../wording.js';
import type { Edit } from './edits.js';
import type { Cell, Comparison, Row } from './returned-file.js';

const LEFT = 'Files that the partner added to a text, and that are no pictures or did not come along, are not copied';
const DIFFERENT = 'Pictures and files that came back with other content than yours are not copied';
const REFERENCE = /(?<=\]\()[^()\s]+(?=\))|(?<=\b(?:src|href)=")[^"]+/g;

/** Takes the pictures that a partner has added to texts into the folder `attachments` beside their items. */
export class Pictures {
  /** The files to write, by their paths from the root. */
  readonly contents = new Map<string, Uint8Array>();

  constructor(
    private readonly root: string,
    private readonly comparison: Comparison,
    private readonly remarks: Remarks,
  ) {}

  /** The edit with the addresses that its new pictures have here. Nothing, if an earlier merge has taken it. */
  placed(edit: Edit, row: Row, item: Item, label: string): Edit[] {
    const { theirs, ours } = edit;
    const known = referencesIn(ours);
    const folder = posix.dirname(item.file.path);
    const paths = new Map<string, string>();
    for (const reference of referencesIn(theirs).filter((each) => !known.includes(each))) {
      const { content } = this.comparison.attachment?.(reference, row) ?? {};
      const name = unescapedPath(reference);
      if (content && imageType(name)) paths.set(reference, this.place(folder, name, content));
      else this.remarks.addInFull(LEFT, `${label} ${name}`);
    }
    if (paths.size === 0) return [edit];
    const from = (start: string): string =>
      theirs.markdown!.replace(REFERENCE, (old) =>
        paths.has(old) ? encodeURI(posix.relative(start, paths.get(old)!)) : old,
      );
    return from('.') === ours.markdown ? [] : [{ ...edit, theirs: { ...theirs, markdown: from(folder) } }];
  }

  /** A stamp has no print of a file, so Weft cannot tell who has changed it. */
  nameDifferent(row: Row, item: Item, label: string): void {
    if (!this.comparison.hasAttachments) return;
    for (const reference of [...this.comparison.theirs(row, item, false).values()].flatMap(referencesIn)) {
      const { content, path } = this.comparison.attachment!(reference, row);
      const ours = content && path ? readWithin(this.root, path) : undefined;
      if (ours && Buffer.compare(ours, content!) !== 0) this.remarks.addInFull(DIFFERENT, `${label} ${path}`);
    }
  }

  private place(folder: string, wanted: string, content: Uint8Array): string {
    const { name, ext } = posix.parse(wanted);
    for (let number = 1; ; number++) {
      const path = posix.join(
        folder,
        'attachments',
        `${fileName(name, 'picture')}${number > 1 ? `_${number}` : ''}${ext}`,
      );
      const present = this.contents.get(path) ?? readWithin(this.root, path);
      if (!present) this.contents.set(path, content);
      if (!present || Buffer.compare(present, content) === 0) return path;
    }
  }
}

function referencesIn({ markdown }: Cell): string[] {
  return markdown?.match(REFERENCE)?.filter((reference) => !isAddress(reference)) ?? [];
}
