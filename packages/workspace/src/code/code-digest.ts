import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Span } from '@weft-lang/model';

/** Line ends count for nothing, since git may change them in a checkout. */
export function digestOf(text: string): string {
  return bytesToHex(sha256(utf8ToBytes(text.replaceAll('\r\n', '\n')))).slice(0, 16);
}

/** The tokens of a file without its comments. With their depths in the tree, they mean the same in any layout. */
export class Tokens {
  private readonly starts: number[] = [];
  private readonly depths: number[] = [];
  private readonly texts: string[] = [];

  /** @param text Empty for a token that means nothing. */
  add(start: number, text: string, depth: number): void {
    this.starts.push(start);
    this.depths.push(depth);
    this.texts.push(text);
  }

  /** Where the first token at or after an offset starts. */
  after(offset: number): number | undefined {
    return this.starts[this.indexAt(offset)];
  }

  /** Where the last token before an offset starts. */
  before(offset: number): number | undefined {
    return this.starts[this.indexAt(offset) - 1];
  }

  /** Whether a stretch closes as many braces as it opens. */
  areBalanced({ start, end }: Span): boolean {
    const own = this.texts.slice(this.indexAt(start), this.indexAt(end));
    return own.filter((text) => text === '{').length === own.filter((text) => text === '}').length;
  }

  /** Where the first bracket after an offset is closed. */
  closing(offset: number, [left, right]: string = '()'): number {
    for (let [index, open] = [this.indexAt(offset), 0]; index < this.texts.length; index++) {
      if (this.texts[index] === left) open++;
      if (this.texts[index] === right && --open === 0) return this.starts[index] + 1;
    }
    return Infinity;
  }

  /** The names in a stretch, also those in the body of a macro. */
  wordsIn({ start, end }: Span): string[] {
    const code = this.texts.slice(this.indexAt(start), this.indexAt(end)).join('\n');
    return code.replace(/"(?:[^"\\\n]|\\.)*"/g, '').match(/[\p{L}_$][\p{L}\p{N}_$]*/gu) ?? [];
  }

  digest({ start, end }: Span): string {
    const [first, last] = [this.indexAt(start), this.indexAt(end)];
    let all = '';
    for (let index = first; index < last; index++)
      if (this.texts[index]) all += `${this.depths[index] - this.depths[first]} ${this.texts[index]}\0`;
    return digestOf(all);
  }

  private indexAt(offset: number): number {
    let [low, high] = [0, this.starts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.starts[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
