import type { FileInput, ItemFact, Span } from '@weft-lang/model';
import { writeName } from '@weft-lang/services';

/** Writes a value, given the indentation of the line on which it starts. */
export type Writer = (indent: string) => string;

type Text = Pick<FileInput, 'text' | 'facts'>;

interface Replacement extends Span {
  text: string;
}

/** What is to become of an item's body. Where new members go depends on which ones leave. */
interface BodyChange {
  added: Writer[];
  removed: Set<number>;
}

const STEP = '  ';

/**
 * Changes single members of items in the text of a file without syntax errors. Every other character stays, and so
 * does every comment. Each member may be changed once.
 */
export class FileEdits {
  private readonly replacements: Replacement[] = [];
  private readonly bodies = new Map<ItemFact, BodyChange>();

  constructor(private readonly file: Text) {}

  setTitle(item: ItemFact, write: Writer | undefined): void {
    const before = (item.name ?? item.kind).end;
    const title = write?.(this.indentAt(item.start));
    if (item.title && title !== undefined) this.replace(item.title, title);
    else if (item.title) this.remove({ start: before, end: item.title.end }, item.name ? '' : ' ""');
    else if (title !== undefined) this.insert(before, ` ${title}`);
  }

  setAttribute(item: ItemFact, name: string, write: Writer | undefined): void {
    const written = item.attributes?.find((attribute) => attribute.name.text === name);
    if (!written) {
      if (write) this.bodyOf(item).added.push((indent) => `${writeName(name)}: ${write(indent)}`);
    } else if (write) this.remove(written.value, write(this.indentAt(written.name.start)), written.name.start);
    else this.removeMember(item, this.membersOf(item, name)[0]);
  }

  /** Takes out the targets that start at these places, and adds others as they are to be written, under no `when`. */
  changeLink(item: ItemFact, type: string, removed: Set<number>, added: string[]): void {
    const statements = item.links?.filter((link) => link.type === type) ?? [];
    const places = this.membersOf(item, type);
    const growing = statements.findLastIndex(({ presence }) => !presence?.length);
    statements.forEach(({ targets }, index) => {
      const spans = targets.map(spanOf);
      const kept = spans.filter(({ start }) => !removed.has(start)).map((span) => this.slice(span));
      const more = index === growing ? added : [];
      const [{ start }, { end }] = [places[index], spans.at(-1)!];
      if (kept.length + more.length === 0) this.removeMember(item, places[index]);
      else if (kept.length === spans.length) this.insert(end, more.map((target) => `, ${target}`).join(''));
      else this.remove({ start: spans[0].start, end }, [...kept, ...more].join(', '), start);
    });
    if (growing < 0 && added.length > 0) this.bodyOf(item).added.push(() => `${type} ${added.join(', ')}`);
  }

  /** Puts lines above a member, or above the item if the member has no line of its own. */
  comment(item: ItemFact, member: string | undefined, lines: string[]): void {
    const [place] = member === undefined ? [] : this.membersOf(item, member);
    this.putAbove(place && this.startsLine(place.start) ? place.start : item.start, lines);
  }

  /** Adds an item that has the same parent. */
  addAfter(item: ItemFact, write: Writer): void {
    const indent = this.indentAt(item.start);
    const end = this.endOfLine(item.end);
    this.insert(end ?? item.end, `\n\n${indent}${write(indent)}${end === undefined ? '\n' : ''}`);
  }

  /** The file's text with all the changes. */
  toString(): string {
    const { text } = this.file;
    const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
    const additions = [...this.bodies].flatMap(([item, change]) => this.additionTo(item, change) ?? []);
    const all = [...this.replacements, ...additions].sort((a, b) => a.start - b.start || a.end - b.end);
    let position = 0;
    const pieces = all.map(({ start, end, text: written }) => {
      const before = text.slice(position, start);
      position = Math.max(position, end);
      return before + written.replace(/\r?\n/g, lineEnd);
    });
    return pieces.join('') + text.slice(position);
  }

  private additionTo(item: ItemFact, { added, removed }: BodyChange): Replacement | undefined {
    if (added.length === 0) return undefined;
    const at = (start: number, text: string): Replacement => ({ start, end: start, text });
    const lines = (indent: string): string => added.map((write) => `\n${indent}${write(indent)}`).join('');
    const outer = this.indentAt(item.start);
    const brace = this.braceOf(item);
    if (brace === undefined) return at(item.end, ` {${lines(outer + STEP)}\n${outer}}`);

    const staying = this.membersOf(item).filter(({ start, name }) => name !== 'uid' && !removed.has(start));
    const last = staying.at(-1);
    const position = last?.end ?? brace + 1;
    const end = this.endOfLine(position);
    const first = last ?? this.membersOf(item)[0] ?? item.members?.[0];
    if (end !== undefined)
      return at(end, lines(first && this.startsLine(first.start) ? this.indentAt(first.start) : outer + STEP));
    const inLine = added.map((write) => write(outer)).join('; ');
    const hasMore = Boolean(item.members?.length) || this.membersOf(item).some(({ start }) => !removed.has(start));
    return at(position, last ? `; ${inLine}` : ` ${inLine}${hasMore ? ';' : ''}`);
  }

  private removeMember(item: ItemFact, { start, end }: Span): void {
    this.bodyOf(item).removed.add(start);
    const after = end + this.matchAt(/[ \t]*;?[ \t]*/y, end).length;
    const lineEnd = this.matchAt(/\r?\n/y, after);
    const lineStart = start - this.indentAt(start).length;
    const isAlone = lineEnd !== '' && this.startsLine(start);
    const comments = this.commentsIn({ start, end });
    if (isAlone && comments.length === 0) this.replace({ start: lineStart, end: after + lineEnd.length }, '');
    else this.remove({ start, end: after }, '');
  }

  /** Replaces a span, and moves the comments in it above the statement that starts at `statement`. */
  private remove(span: Span, text: string, statement = span.start): void {
    const comments = this.commentsIn(span).map((comment) => this.slice(comment));
    if (comments.length > 0) this.putAbove(statement, comments);
    this.replace(span, text);
  }

  private putAbove(position: number, lines: string[]): void {
    const indent = this.indentAt(position);
    if (this.startsLine(position))
      this.insert(position - indent.length, lines.map((line) => `${indent}${line}\n`).join(''));
    else this.insert(position, `${lines.map((line) => `\n${indent}${line}`).join('')}\n${indent}`);
  }

  /** The attributes and links of an item in their order, or those of one name. */
  private membersOf({ attributes = [], links = [] }: ItemFact, only?: string): (Span & { name: string })[] {
    const members = [
      // The span of an expression leaves out the parentheses around it.
      ...attributes.map(({ name, value }) => ({
        name: name.text,
        start: name.start,
        end: value.end + this.matchAt(/(\s*\))*/y, value.end).length,
      })),
      ...links.map(({ type, start, targets, presence }) => {
        const { end } = presence?.at(-1) ?? spanOf(targets.at(-1)!);
        return { name: type, start, end: end + this.matchAt(/(([ \t]|\/\*(?:(?!\*\/)[^])*\*\/)*,)?/y, end).length };
      }),
    ];
    return members.filter(({ name }) => name === (only ?? name)).sort((a, b) => a.start - b.start);
  }

  private braceOf(item: ItemFact): number | undefined {
    const headEnd = (item.title ?? item.name ?? item.kind).end;
    const brace = headEnd + this.matchAt(/(\s|\/\/.*|\/\*[^]*?\*\/)*/y, headEnd).length;
    return brace < item.end && this.file.text[brace] === '{' ? brace : undefined;
  }

  /** Where the line ends, if nothing but comments follows on it. */
  private endOfLine(position: number): number | undefined {
    const end = position + this.matchAt(/([ \t;]|\/\*(?:(?!\*\/).)*\*\/)*(\/\/.*)?/y, position).length;
    return /^[\r\n]?$/.test(this.file.text.charAt(end)) ? end : undefined;
  }

  private startsLine(position: number): boolean {
    return this.lineBefore(position).trim() === '';
  }

  private indentAt(position: number): string {
    return /^[ \t]*/.exec(this.lineBefore(position))![0];
  }

  private lineBefore(position: number): string {
    const { text } = this.file;
    return position === 0 ? '' : text.slice(text.lastIndexOf('\n', position - 1) + 1, position);
  }

  private commentsIn({ start, end }: Span): Span[] {
    if (!/\/[/*]/.test(this.slice({ start, end }))) return [];
    return this.file.facts.comments.filter((comment) => comment.start >= start && comment.end <= end);
  }

  private matchAt(pattern: RegExp, position: number): string {
    pattern.lastIndex = position;
    return pattern.exec(this.file.text)?.[0] ?? '';
  }

  private slice({ start, end }: Span): string {
    return this.file.text.slice(start, end);
  }

  private bodyOf(item: ItemFact): BodyChange {
    if (!this.bodies.has(item)) this.bodies.set(item, { added: [], removed: new Set() });
    return this.bodies.get(item)!;
  }

  private replace({ start, end }: Span, text: string): void {
    this.replacements.push({ start, end, text });
  }

  private insert(position: number, text: string): void {
    this.replace({ start: position, end: position }, text);
  }
}

function spanOf(target: Span | Span[]): Span {
  return Array.isArray(target) ? { start: target[0].start, end: target.at(-1)!.end } : target;
}
