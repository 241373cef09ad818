import { posix } from 'node:path';
import { WeftError } from '@weft-lang/workspace';
import { parseXml, type Streaming } from '../../files/read-xml.js';
import { textOf } from '../../files/text.js';
import { type Element, select } from '../../files/xml.js';

export interface Relation {
  id: string;
  /** The last word of its address: `worksheet`, `styles`, `comments`. */
  type: string;
  path: string;
}

export function damaged(cause: string): WeftError {
  return new WeftError(`the workbook is damaged (${cause})`, 'Open it in a spreadsheet program and save it again.');
}

/** The XML files of an unpacked workbook. */
export class Parts {
  private readonly members: Map<string, Uint8Array>;

  constructor(members: Map<string, Uint8Array>) {
    this.members = new Map([...members].map(([path, bytes]) => [path.toLowerCase(), bytes]));
  }

  read(path: string | undefined, streaming?: Streaming): Element | undefined {
    const bytes = path === undefined ? undefined : this.members.get(path.toLowerCase());
    if (!bytes) return undefined;
    if (Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).includes('<!ENTITY'))
      throw new WeftError(`its part ${path} declares an XML entity, which no workbook needs`);
    try {
      return parseXml(textOf(bytes).text, streaming);
    } catch (error) {
      // Only the XML reader's refusals start with a line.
      throw error instanceof WeftError && /^(line|this)/.test(error.message)
        ? damaged(`${path}, ${error.message}`)
        : error;
    }
  }

  /** The parts that a part refers to. */
  relationsOf(path: string): Relation[] {
    const { dir, base } = posix.parse(path);
    return select(this.read(`${dir}/_rels/${base}.rels`), 'Relationship').map(({ attributes }) => {
      const { Id: id, Type: type = '', Target: target = '' } = attributes;
      return {
        id,
        type: posix.basename(type),
        path: target.startsWith('/') ? target.slice(1) : posix.join(dir, target),
      };
    });
  }
}

export function isTrue(flag: string | undefined): boolean {
  return flag === '1' || flag === 'true';
}

/** The `r:id` of an element, whatever the prefix is. */
export function relationIdOf({ attributes }: Element): string | undefined {
  return Object.entries(attributes).find(([name]) => name.endsWith(':id'))?.[1];
}
