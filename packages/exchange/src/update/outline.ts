import type { Declaration, FileInput, ItemFact, Span } from '@weft-lang/model';

/** A statement of a file, with the comments that belong to it. Texts have `\n` for line ends. */
export interface Block {
  /** As written, starting without indentation; or what writes it at a given indentation. */
  source: string | ((indent: string) => string);
  /** That of the line on which `source` started. */
  indent: string;
  blankBefore: boolean;
  above: string[];
  beside: string;
  /** The comments within `source`, which must outlive it. */
  within: string[];
  /** It is a comment that stands on its own. */
  isComment?: true;
  /** The attribute or link that it sets. */
  member?: string;
  body?: Body;
  parent?: Body;
  gone?: true;
  /** The blocks put in after it. With these and `gone`, no change has to shift a long list. */
  followers?: Block[];
}

/** What stands in a file, or between an item's braces. */
export interface Body {
  /** The item up to its brace; absent for a file. */
  head?: string;
  owner?: Block;
  /** A comment after the opening brace. */
  beside: string;
  blocks: Block[];
  /** The blocks put in before the first item. */
  leading: Block[];
  /** Something in it has changed, so it cannot be printed as it was written. */
  touched: boolean;
}

export interface Outline {
  body: Body;
  blocks: Map<Declaration, Block>;
}

export function newBody(head?: string): Body {
  return { head, beside: '', blocks: [], leading: [], touched: false };
}

export function newBlock(source: Block['source'], more: Partial<Block> = {}): Block {
  return { source, indent: '', blankBefore: false, above: [], beside: '', within: [], ...more };
}

export function touch(changed: Body | undefined): void {
  for (let body = changed; body && !body.touched; body = body.owner?.parent) body.touched = true;
}

interface Piece extends Span {
  fact?: Declaration;
  member?: string;
}

/** Cuts a file without syntax errors into blocks. */
export function outlineOf({ text, facts }: FileInput): Outline {
  const blocks = new Map<Declaration, Block>();
  const { comments } = facts;
  let nextComment = 0;
  const slice = ({ start, end }: Span): string => text.slice(start, end).replace(/\r\n?/g, '\n');
  const commentsBefore = (end: number): Span[] => {
    const first = nextComment;
    while (nextComment < comments.length && comments[nextComment].start < end) nextComment++;
    return comments.slice(first, nextComment);
  };
  const lineEnds = (start: number, end: number): number => slice({ start, end }).split('\n').length - 1;

  function fill(body: Body, pieces: Piece[], { start, end }: Span): void {
    let position = start;
    let pending: Block | undefined;
    const open = (span: Span): Block => {
      const gap = slice({ start: position, end: span.start });
      const indent = /\n([ \t]*)$/.exec(gap)?.[1] ?? '';
      return newBlock(slice(span), { indent, blankBefore: gap.split('\n').length > 2, parent: body });
    };
    const add = (block: Block, span: Span): void => {
      if (pending && !block.blankBefore) {
        pending.above.push(pending.source as string);
        Object.assign(block, { above: pending.above, blankBefore: pending.blankBefore });
        body.blocks.pop();
      }
      body.blocks.push(block);
      pending = block.isComment && block;
      position = span.end;
    };
    const addComments = (upTo: number): void => {
      for (const comment of commentsBefore(upTo)) {
        const last = body.blocks.at(-1) ?? (body.head === undefined ? undefined : body);
        if (last && !pending && lineEnds(position, comment.start) === 0) {
          last.beside += ` ${slice(comment)}`;
          position = comment.end;
        } else add({ ...open(comment), isComment: true }, comment);
      }
    };
    for (const piece of pieces.sort((a, b) => a.start - b.start)) {
      addComments(piece.start);
      const block = Object.assign(open(piece), { member: piece.member });
      if (piece.fact) blocks.set(piece.fact, block);
      if (piece.fact?.form === 'item') fillItem(block, piece.fact);
      else block.within = commentsBefore(piece.end).map(slice);
      add(block, piece);
    }
    addComments(end);
  }

  function fillItem(block: Block, fact: ItemFact): void {
    const headEnd = (fact.title ?? fact.name ?? fact.kind).end;
    block.within = commentsBefore(headEnd).map(slice);
    block.body = { ...newBody(slice({ start: fact.start, end: headEnd })), owner: block };
    const hasAttribute = (wanted: string): boolean =>
      fact.attributes?.some(({ name }) => name.text === wanted) ?? false;
    const pieces: Piece[] = [
      ...(fact.attributes ?? []).map(({ name, value }) => ({
        start: name.start,
        end: closed(value.end),
        member: name.text,
      })),
      ...(fact.links ?? []).map(({ start, end, type, targets }) => ({
        start,
        end: targets.flat().at(-1)?.end ?? end,
        member: type,
      })),
      ...(fact.members ?? []).map(pieceOf),
      ...(fact.ownMembers ?? []).map(({ start, end, form }) => ({
        start,
        end,
        member: form === 'coverage.needs' && !hasAttribute('needs') ? 'needs' : undefined,
      })),
    ];
    fill(block.body, pieces, { start: headEnd, end: fact.end });
  }

  /** The span of an expression leaves out the parentheses around it. */
  function closed(end: number): number {
    const parentheses = /(\s*\))*/y;
    parentheses.lastIndex = end;
    return end + parentheses.exec(text)![0].length;
  }

  const body = newBody();
  const name = facts.package;
  const header = name ? [{ start: text.lastIndexOf('package', name[0].start - 1), end: name.at(-1)!.end }] : [];
  fill(body, [...header, ...facts.imports, ...facts.declarations.map(pieceOf)], { start: 0, end: text.length });
  return { body, blocks };
}

function pieceOf(fact: Declaration): Piece {
  return { start: fact.start, end: fact.end, fact };
}
