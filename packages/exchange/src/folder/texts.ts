import { posix } from 'node:path';
import { writeName, writeText } from '@weft-lang/services';
import type { Entry } from '../delivery/delivery.js';
import type { Value } from '../delivery/value.js';
import { STEP } from '../delivery/write-weft.js';
import { imageType, innerPath, isAddress, unescapedPath } from '../files/paths.js';
import { escapeInline } from '../markdown/plain.js';
import type { Remarks } from '../wording.js';
import type { Folder } from './folder.js';
import { withMentions } from './tree.js';

const PICTURE = /(!\[[^\]\n]*\]\(\s*|<img\b[^<>]*?\bsrc=["'])([^\s()"'<>]+)/g;
const CODE = /(^ {0,3}(?:```|~~~)[^]*?^ {0,3}(?:```|~~~)|`[^`\n]+`)/m;

/** Finishes the texts of a tree, once its items have their IDs and files. */
export class Texts {
  readonly attachments = new Map<string, Uint8Array>();

  constructor(
    private readonly folder: Folder,
    private readonly entries: Map<string, Entry>,
    private readonly attachmentFolder: string,
    private readonly remarks: Remarks,
  ) {}

  /** `from` is the folder of the text in the other tool, and `file` the Weft file that it goes to. */
  valueOf(markdown: string, from: string, file: string): Value {
    const withPictures = markdown
      .split(CODE)
      .map((part, index) => (index % 2 ? withMentions(part, (key) => key) : this.withPictures(part, from, file)))
      .join('');
    const text = this.withoutDeadMentions(withPictures).normalize();
    const written = writeText(text, STEP);
    const source = withMentions(written, (key) => `[[${writeName(this.entries.get(key)!.id!)}]]`);
    return source === written ? text : { source };
  }

  private withoutDeadMentions(text: string): string {
    return text.replace(/\[*WEFTMENTION[\da-f]+X/g, (found) => {
      const key = withMentions(found.replace(/^\[+/, ''), (each) => each);
      const { id, title } = this.entries.get(key) ?? {};
      // A mention knows no escapes, and cannot follow a bracket.
      const isLive = id !== undefined && !/["\\]/.test(id) && !found.startsWith('[');
      return isLive ? found : withMentions(found, () => escapeInline(id ?? title ?? key));
    });
  }

  private withPictures(text: string, from: string, file: string): string {
    return text.replace(PICTURE, (found, start: string, reference: string) => {
      if (isAddress(reference)) return found;
      const path = innerPath(posix.join(from, unescapedPath(reference)));
      const content = path !== undefined && imageType(path) ? this.folder.bytes(path) : undefined;
      if (!content) {
        this.remarks.addInFull('Pictures that the folder does not have', posix.join(from, reference));
        return found;
      }
      const place = posix.join(this.attachmentFolder, path!);
      this.attachments.set(place, content);
      return start + encodeURI(posix.relative(`/${posix.dirname(file)}`, `/${place}`));
    });
  }
}
