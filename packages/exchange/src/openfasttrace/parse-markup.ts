// OpenFastTrace reads a document line by line, and knows little of Markdown. To find the items that it finds, so does this.

export interface SpecItem {
  /** Such as `dsn~name~1`. */
  id: string;
  line: number;
  /** The heading that stands right above it. */
  heading?: Heading;
  status?: string;
  description: string[];
  rationale: string[];
  comment: string[];
  covers: string[];
  depends: string[];
  needs: string[];
  tags: string[];
  /** The passages between `oft:off` and `oft:on` that stand in it or below it, and are no part of it. */
  asides: string[][];
}

export interface Heading {
  title: string;
  level: number;
  /** The prose below it that belongs to no item. */
  lines: string[];
  items: SpecItem[];
}

/** Hears of what looks meant, and is read as prose. Lines count from 1. */
export interface Doubts {
  passOver(line: number): void;
  /** `why` says what keeps the ID from starting an item, and how to mend that. */
  lose(id: string, line: number, why: string): void;
}

const ID = String.raw`\p{L}+~\p{L}[\p{L}\p{M}\p{Nd}_-]*(?:\.[\p{L}\p{M}\p{Nd}_-]+)*~\d+`;
const ITEM = new RegExp(`^\`?(${ID})\`?(.*)$`, 'mu');
const WRAPPED_ITEM = new RegExp(String.raw`^ {0,3}[*_\x60]*(${ID})[*_\x60]*[ \t]*(?:<.*>[ \t]*)?$`, 'mu');
const WRAPPED = 'an ID must start its line, bare or in single backticks';
const REFERENCE = new RegExp(String.raw`^\s{0,3}[+*-](?:.*[^\p{L}\p{N}_])?(${ID})(?![\p{L}\p{N}_])`, 'u');
const FORWARD = new RegExp(
  String.raw`(?<![a-zA-Z])([a-zA-Z]+)\s*-->\s*([a-zA-Z]+(?:,\s*[a-zA-Z]+)*)\s*:\s*(${ID})`,
  'u',
);
const KEYWORD = /^(Description|Rationale|Comment|Covers|Depends|Needs|Tags):\s*$/;
const IN_LINE = /^(Needs|Tags):\s*([\p{L}\p{N}_]+(?:\s*,\s*[\p{L}\p{N}_]+)*)\s*$/u;
const ENTRIES = {
  covers: REFERENCE,
  depends: REFERENCE,
  needs: /^\s{0,3}[+*-](?:.*\W)?([a-zA-Z]+)(?:\W.*)?$/,
  tags: /^\s{0,3}[+*-]\s*(.*)$/,
};
const LOOKS_MEANT = /^\W{0,3}(Needs|Covers|Depends)\W{0,2}:|^Status: *(draft|proposed|approved|rejected)\s*$/i;
const SWITCH = /^ {0,3}(<!--\s*oft:o\w+\s*-->|(\.\. )?oft:o\w+)\s*$/;
/** It switches OpenFastTrace off too, but for a reader the text only speaks of it, and goes on. */
const QUOTED_SWITCH = /^( {4}|\t)|`oft:off/;

type Prose = 'description' | 'rationale' | 'comment';
type State = 'outside' | 'title' | 'code' | 'item' | Prose | keyof typeof ENTRIES;

export function mayHaveItems(text: string): boolean {
  return ITEM.test(text) || WRAPPED_ITEM.test(text) || (text.includes('-->') && FORWARD.test(text));
}

/** The headings of a document. The first has no title, and holds what stands before the others. */
export function parseMarkup(text: string, isRst: boolean, doubts: Doubts): Heading[] {
  return new MarkupParser(text.split('\n'), isRst, doubts).parse();
}

/** A block of code is an example that the text before it leads up to, and nobody takes it for a further demand. */
function isOnlyCode(lines: string[]): boolean {
  const unfenced = lines.join('\n').replace(/^ {0,3}(```|~~~)[^]*?^ {0,3}\1.*/gm, '');
  return !/^ {0,3}\S/m.test(unfenced);
}

/** Such as "only the first half". A link's own label and address say nothing more. */
function hasWordsBeside(id: string, line: string): boolean {
  return /[\p{L}\p{N}]/u.test(
    line.replace(/\[[^\]]*\](\([^)]*\)|\[[^\]]*\])|<[^<>]*>|:\w+:(?=`)/g, '').replace(id, ''),
  );
}

class MarkupParser {
  private readonly headings: Heading[] = [{ title: '', level: 0, lines: [], items: [] }];
  private readonly underlines: string[] = [];
  private state: State = 'outside';
  /** The heading that the next item would have as its title. */
  private title?: Heading;
  /** Where a line of prose goes. */
  private prose = this.headings[0].lines;
  private item?: SpecItem;
  /** The fence that is open for a reader of the document. OpenFastTrace sees only some. */
  private fence = '';
  /** The line of the open block of code that was taken for a heading. */
  private falseHeading?: number;
  /** Why OpenFastTrace is in a block of code, if a reader is not. */
  private whyInCode = '';
  private at = 0;

  constructor(
    private readonly lines: string[],
    private readonly isRst: boolean,
    private readonly doubts: Doubts,
  ) {}

  parse(): Heading[] {
    let isOn = true;
    let aside: string[] | undefined;
    for (; this.at < this.lines.length; this.at++) {
      const line = this.lines[this.at];
      const wasOn: boolean = isOn;
      isOn = wasOn ? !/(^|\W)oft:off(\W|$)/.test(line) : /(^|\W)oft:on(\W|$)/.test(line);
      if (wasOn && isOn) this.read(line);
      else if (!SWITCH.test(line) || this.fence) (wasOn ? this.prose : (aside ?? this.prose)).push(line);
      if (wasOn && !isOn) {
        aside = this.item && !this.fence && !QUOTED_SWITCH.test(line) ? [] : undefined;
        if (aside) this.item!.asides.push(aside);
      } else if (!wasOn && isOn && aside && isOnlyCode(aside)) this.prose.push(...aside.splice(0));
      const [, mark = '', rest] = (!this.isRst && /^ {0,3}(`{3,}|~{3,})([^`]*)$/.exec(line)) || [];
      if (!this.fence) this.fence = mark;
      else if (mark.startsWith(this.fence) && rest.trim() === '') [this.fence, this.falseHeading] = ['', undefined];
    }
    return this.headings;
  }

  private read(line: string): void {
    const { state } = this;
    const [, id, rest] = ITEM.exec(line) ?? [];
    if (state === 'code') {
      if (/^ *[`~]{3,30}\s*$/.test(line)) this.state = 'outside';
      if (id && !this.fence) this.doubts.lose(id, this.at + 1, this.whyInCode);
      return this.keep(line, false);
    }
    if (id) return this.begin(id, /\p{L}/u.test(rest.replace(/<[^<>]*>/g, '')) ? [rest.trim()] : []);
    const wrapped = this.fence ? undefined : WRAPPED_ITEM.exec(line)?.[1];
    if (wrapped) this.doubts.lose(wrapped, this.at + 1, WRAPPED);
    if (this.readHeading(line) || (this.item && this.readMember(line, this.item))) return;
    const forward = state === 'rationale' || state === 'comment' || !line.includes('-->') ? null : FORWARD.exec(line);
    if (forward) return this.forward(forward);
    if (state === 'outside' && !this.isRst && /^ *[`~]{3,30}\w*\s*$/.test(line)) this.openCode();
    else if (state === 'title' && line.trim() !== '') [this.state, this.title] = ['outside', undefined];
    else if (state === 'item' && line !== '') this.state = 'description';
    else if (line.trim() === '' && (state === 'needs' || state === 'tags')) {
      this.state = state === 'needs' ? 'description' : 'item';
      // The empty line ends the list before it has begun.
      if (KEYWORD.test(this.lines[this.at - 1])) {
        this.doubts.passOver(this.at);
        this.prose.push(this.lines[this.at - 1]);
      }
    }
    this.keep(line, (state === 'covers' || state === 'depends') && /^\s*[+*-].*~/.test(line));
  }

  private openCode(): void {
    const { falseHeading, at } = this;
    this.state = 'code';
    this.whyInCode = falseHeading
      ? `line ${falseHeading} in a block of code is taken for a heading, and so the end of that block for the start of another. Put a space before line ${falseHeading}`
      : `line ${at + 1} is taken for the start of a block of code, which does not end before the item`;
  }

  private keep(line: string, looksMeant: boolean): void {
    if (!this.fence && (looksMeant || LOOKS_MEANT.test(line))) this.doubts.passOver(this.at + 1);
    this.prose.push(line);
  }

  private begin(id: string, description: string[]): void {
    const lists = { rationale: [], comment: [], covers: [], depends: [], needs: [], tags: [], asides: [] };
    const normal = id.replace(/~0+(?=\d+$)/, '~');
    this.item = { id: normal, line: this.at + 1, heading: this.title, description, ...lists };
    this.headings.at(-1)!.items.push(this.item);
    [this.state, this.title, this.prose] = ['item', undefined, description];
  }

  /** `arch --> dsn : req~name~1` stands for an item `arch~name~1` that only passes the need on. */
  private forward([, type, needs, covered]: RegExpExecArray): void {
    this.title = undefined;
    this.begin(covered.replace(/^[^~]+/, type), []);
    Object.assign(this.item!, { covers: [covered], needs: needs.split(/,\s*/) });
    [this.state, this.item, this.prose] = ['outside', undefined, this.headings.at(-1)!.lines];
  }

  private readHeading(line: string): boolean {
    const underline = this.isRst ? /^([-=`:.'"~^_*+#<>])[-=`:.'"~^_*+#<>]{2,}\s*$/ : /^([=-])[=-]{2,}\s*$/;
    const [, hashes, words] = (!this.isRst && /^(#+)\s*(.*?)(?:\s+#+)?\s*$/.exec(line)) || [];
    const [, sign] = underline.exec(this.lines[this.at + 1] ?? '') ?? [];
    if (!hashes && !sign) return false;
    [this.state, this.item, this.title] = ['title', undefined, undefined];
    if (this.fence) this.falseHeading ??= this.at + (hashes ? 1 : 2);
    const title = (words ?? line).trim();
    const isFrontMatter = this.lines[0] === '---' && this.lines.indexOf('---', 1) === this.at + 1;
    if (this.fence || title === '' || isFrontMatter) {
      this.prose.push(line);
      // A line of dashes after an empty line is a rule, or stands above a title.
      if (!hashes && !this.fence) this.prose.push(...this.lines.slice(++this.at, this.at + Number(!this.isRst)));
      return true;
    }
    if (this.isRst && this.prose.at(-1) === this.lines[this.at + 1]) this.prose.pop();
    if (!hashes) this.at++;
    if (this.isRst && !this.underlines.includes(sign)) this.underlines.push(sign);
    const level = hashes?.length ?? (this.isRst ? this.underlines : ['=', '-']).indexOf(sign) + 1;
    this.title = { title, level, lines: [], items: [] };
    this.headings.push(this.title);
    this.prose = this.title.lines;
    return true;
  }

  private readMember(line: string, item: SpecItem): boolean {
    const { state } = this;
    const entry = state in ENTRIES ? ENTRIES[state as keyof typeof ENTRIES].exec(line)?.[1] : undefined;
    const status = state === 'item' ? /^Status:\s*(approved|proposed|draft|rejected)\s*$/.exec(line)?.[1] : undefined;
    const [, keyword, listed] = KEYWORD.exec(line) ?? IN_LINE.exec(line) ?? [];
    const part = keyword?.toLowerCase() as Prose | keyof typeof ENTRIES | undefined;
    if (entry !== undefined && (state === 'covers' || state === 'depends') && hasWordsBeside(entry, line))
      item.comment.push('', line.replace(/^\s*[+*-]\s*/, state === 'covers' ? 'Covers ' : 'Depends on '), '');
    if (entry !== undefined)
      item[state as keyof typeof ENTRIES].push(
        ...(state === 'tags' ? entry.split(',') : [entry]).map((each) => each.trim()),
      );
    else if (status) item.status = status;
    else if (!part || (part === 'description' && state !== 'item')) return false;
    else {
      if (listed) item[part].push(...listed.split(/\s*,\s*/));
      this.state = listed && part === 'needs' ? 'item' : part;
      this.prose = part === 'rationale' || part === 'comment' ? item[part] : item.description;
    }
    return true;
  }
}
