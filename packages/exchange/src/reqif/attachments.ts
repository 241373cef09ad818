import { posix } from 'node:path';
import { UniqueNames } from '../delivery/unique-names.js';
import { fileName, imageExtension, innerPath, isAddress, unescapedPath } from '../files/paths.js';
import type { Remarks } from '../wording.js';

/** The files that came with a delivery: those in its archive, or those that lie beside it. */
export interface Companions {
  paths: string[];
  read(path: string): Uint8Array | undefined;
}

const MISSING = 'Embedded files that did not come with the delivery';
const KEPT = 'Files that did not come with this delivery stay as an earlier one had them';

/** Gives the files of a delivery their places below `attachments`. */
export class Attachments {
  readonly contents = new Map<string, Uint8Array>();
  /** From the name by which the ReqIF text calls a file to its place. */
  readonly places = new Map<string, string>();
  private readonly placed = new Map<string, string | undefined>();
  private readonly names = new UniqueNames([], (name) => name.toLowerCase());

  constructor(
    private readonly companions: Companions,
    private readonly folder: string,
    private readonly remarks: Remarks,
    /** The `places` of the earlier delivery. */
    private readonly earlier: ReadonlyMap<string, string> = new Map(),
  ) {}

  /** The address that a reference has in the imported text. `type` is given for an embedded object. */
  locate(reference: string, from = '.', type?: string): string {
    if (isAddress(reference)) {
      // Such as Polarion's `workitemimg:`.
      if (type !== undefined && !/^(https?|data):/i.test(reference)) this.remarks.addInFull(MISSING, reference);
      return reference;
    }
    for (const name of [unescapedPath(reference), reference]) {
      for (const path of [innerPath(posix.join(from, name)), innerPath(name)]) {
        const place = path && this.place(path, type);
        if (!place) continue;
        this.places.set(innerPath(name) ?? path, place);
        return place;
      }
    }
    const kept = this.keep(innerPath(unescapedPath(reference))) ?? this.keep(innerPath(reference));
    if (kept) this.remarks.addInFull(KEPT, kept);
    else if (type !== undefined) this.remarks.addInFull(MISSING, reference);
    return kept ?? reference;
  }

  /** The place that an earlier delivery gave a file, unless another file has it now. */
  private keep(name = ''): string | undefined {
    const place = this.earlier.get(name);
    if (place === undefined || this.contents.has(place)) return undefined;
    this.names.reserve(place);
    this.places.set(name, place);
    return place;
  }

  /** Also keeps the files that no text names. Tool extensions may. */
  placeRest(): void {
    for (const path of this.companions.paths) if (!this.placed.has(path)) this.places.set(path, this.place(path)!);
  }

  private place(path: string, type = ''): string | undefined {
    if (this.placed.has(path)) return this.placed.get(path);
    const content = this.companions.read(path);
    const { name, ext } = posix.parse(path);
    const extension = /^\.\w{1,10}$/.test(ext) ? ext : (imageExtension(type) ?? '');
    // A delivery must not bring files that Weft would read as part of the project.
    const inert = /^\.(req|defs|arch|risk|tst|variants)$/i.test(extension) || /^weft\./i.test(name + ext) ? '.txt' : '';
    const stem = `${this.folder}/${fileName(extension === ext ? name : name + ext, 'file')}`;
    const place = content && this.names.claim(stem, extension + inert);
    this.placed.set(path, place);
    if (content) this.contents.set(place!, content);
    return place;
  }
}
