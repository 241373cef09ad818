import type { Landmarks } from './landmarks.js';
import { endsLine, type MarkedToken } from './marked-tokens.js';
import type { Frame, List, Piece } from './pieces.js';
import { createSpacer } from './spacing.js';

/** A frame that is being read. */
interface Scope {
  frame: Frame;
  /** The list that the frame is, or the targets of the link that is being read in it. */
  list?: List;
  /** The offset at which those targets end. */
  targetsEnd?: number;
  /** Whether a comma ends a statement. */
  hasFields: boolean;
  /** The start of the statement or element that is being read, or was read last. */
  start?: number;
  /** Whether a separator has ended it. */
  isEnded: boolean;
}

const joiningWords = new Set(['and', 'or', 'implies', 'in', 'then', 'else']);

/** Decides where lines must or may end, and which separators are written. */
export function arrange(tokens: MarkedToken[], landmarks: Landmarks): Piece[] {
  return new Arranger(tokens, landmarks).run();
}

class Arranger {
  private readonly pieces: Piece[] = [];
  private readonly scopes: Scope[] = [{ frame: { layout: 'block', indent: -2 }, hasFields: false, isEnded: true }];
  private readonly isSpaced: (token: MarkedToken) => boolean;
  /** They wait for the next token of code, which decides their indentation. */
  private comments: MarkedToken[] = [];

  constructor(
    private readonly tokens: MarkedToken[],
    private readonly landmarks: Landmarks,
  ) {
    this.isSpaced = createSpacer(landmarks);
  }

  private get scope(): Scope {
    return this.scopes.at(-1)!;
  }

  run(): Piece[] {
    this.tokens.forEach((token, index) => {
      if (token.kind === 'comment') this.comments.push(token);
      else if (token.kind !== 'symbol') this.content(token);
      else if (token.text === ',' || token.text === ';') this.separator(token, index);
      else if (/^[)\]}]$/.test(token.text) && this.scopes.length > 1) this.close(token);
      else if (/^[([{]$/.test(token.text)) this.open(token);
      else this.content(token);
    });
    this.placeComments(1);
    return this.pieces;
  }

  private add(token: MarkedToken, level: number, breaks: number, spaced: boolean): Piece {
    const last = this.pieces.at(-1);
    if (last?.opensFrame) breaks = Math.min(breaks, 1);
    if (last?.token?.kind === 'comment') spaced = !/^[)\],;]$/.test(token.text);
    if (token.kind === 'outline') breaks = 0;
    else if (last?.token && endsLine(last.token)) breaks ||= 1;
    const piece = { text: token.text, token, frame: this.scope.frame, level, breaks, spaced };
    this.pieces.push(piece);
    return piece;
  }

  private addComma(onlyWith?: List): void {
    this.pieces.push({ text: ',', frame: this.scope.frame, level: 1, breaks: 0, spaced: false, onlyWith });
  }

  private placeComments(level: number): void {
    for (const comment of this.comments) {
      const hugs = comment.text.startsWith('/*') && /^[([]$/.test(this.pieces.at(-1)?.text ?? '');
      this.add(comment, level, comment.breaks, !hugs);
    }
    this.comments = [];
  }

  /** Whether the waiting comments stand in the middle of the line that this token is on. */
  private areCommentsInline(next: MarkedToken): boolean {
    const isInline = (comment: MarkedToken): boolean => comment.breaks === 0 && !endsLine(comment);
    return this.comments.length === 0 || (next.breaks === 0 && this.comments.every(isInline));
  }

  private content(token: MarkedToken): Piece {
    const { scope, landmarks } = this;
    const { layout } = scope.frame;
    const isInClauses = token.start < (landmarks.statements.clauses.get(scope.start ?? -1) ?? 0);
    const isNew = !isInClauses && (scope.isEnded || (token.isFirst && !token.continues));
    // Where a line end parts two elements, a comma will.
    if (layout === 'list' && isNew && !scope.isEnded) this.isSpaced({ ...token, kind: 'symbol', text: ',' });
    const spaced = this.isSpaced(token);
    let piece: Piece;
    if (scope.list && (layout === 'list' ? isNew : scope.isEnded)) piece = this.element(token, scope.list, spaced);
    else if (layout === 'block' && isNew) {
      this.placeComments(1);
      piece = this.add(token, 1, Math.max(token.breaks, 1), true);
    } else {
      const isBody = token.text === '{' && !landmarks.literals.has(token.start);
      const level = layout === 'group' || isBody ? 1 : 2;
      // A lone name and a brace would read as a new statement.
      const joins = isBody && this.comments.length === 0 && !this.pieces.at(-1)?.token?.continues;
      const breaks = joins ? 0 : Math.min(token.breaks, 1);
      this.placeComments(level);
      piece = this.add(token, level, breaks, spaced);
    }
    if (isNew) scope.start = token.start;
    scope.isEnded = false;
    if (layout === 'block') this.followTargets(token, piece);
    return piece;
  }

  private followTargets(token: MarkedToken, piece: Piece): void {
    const { scope } = this;
    const end = this.landmarks.targets.get(token.start);
    if (end !== undefined && token.nextPin >= end) {
      scope.list = piece.opensList = { last: 0, isBroken: false };
      scope.targetsEnd = end;
    }
    if (scope.list && token.end >= scope.targetsEnd!) {
      scope.list.last = this.pieces.length - 1;
      scope.list = undefined;
    }
  }

  private element(token: MarkedToken, list: List, spaced: boolean): Piece {
    const level = this.scope.frame.layout === 'list' ? 1 : 2;
    const isInline = this.areCommentsInline(token);
    if (this.scope.start !== undefined) this.addComma();
    const first = this.pieces.length;
    this.placeComments(level);
    const piece = this.add(token, level, isInline ? 0 : Math.min(token.breaks, 1), spaced);
    if (isInline) this.pieces[first].breaksWith = list;
    return piece;
  }

  private separator(token: MarkedToken, index: number): void {
    const { scope } = this;
    const endsStatement = scope.frame.layout === 'block' && (token.text === ';' || scope.hasFields);
    const isAfterTargets = this.pieces.at(-1)?.token?.end === scope.targetsEnd;
    if (scope.list) {
      if (this.areCommentsInline(token)) this.placeComments(1);
      this.isSpaced(token);
    } else if (token.frozen || (endsStatement ? this.wouldJoin(index) : !isAfterTargets)) {
      const level = endsStatement || scope.frame.layout === 'group' ? 1 : 2;
      this.placeComments(level);
      this.add(token, level, Math.min(token.breaks, 1), this.isSpaced(token));
    } else this.isSpaced(token);
    if (scope.list || endsStatement) scope.isEnded = true;
  }

  /** Whether a mere line end in place of this separator might not end the statement. */
  private wouldJoin(index: number): boolean {
    const { tokens } = this;
    let after = index + 1;
    while (tokens[after]?.kind === 'comment') after++;
    const next = tokens[after];
    if (!next || next.text === '}' || next.text === ';' || this.scope.isEnded) return false;
    if (next.kind !== 'name' && next.kind !== 'keyword') return true;
    const { text: last } = this.pieces.at(-1)!;
    const isJoining = joiningWords.has(next.text) || joiningWords.has(last) || last === ',';
    return isJoining && tokens[after + 1]?.text !== ':';
  }

  private open(token: MarkedToken): void {
    const piece = this.content(token);
    const { scope, landmarks } = this;
    const literalEnd = landmarks.literals.get(token.start);
    const isBody = token.text === '{' && literalEnd === undefined;
    const listEnd = isBody ? landmarks.statements.list.get(scope.start!) : token.text === '(' ? undefined : literalEnd;
    const isList = listEnd !== undefined && token.nextPin >= listEnd;
    const layout = isList ? 'list' : isBody && listEnd === undefined ? 'block' : 'group';
    const frame: Frame = (piece.opensFrame = { layout, indent: 0 });
    const list = isList ? (piece.opensList = { last: 0, isBroken: false }) : undefined;
    this.scopes.push({
      frame,
      list,
      hasFields: isBody && landmarks.statements.fields.has(scope.start!),
      isEnded: true,
    });
  }

  private close(token: MarkedToken): void {
    const { frame, list, start } = this.scope;
    const spaced = this.isSpaced(token);
    const isInline = this.areCommentsInline(token);
    if (list && isInline) this.placeComments(1);
    if (list && start !== undefined) this.addComma(list);
    this.placeComments(1);
    const isEmpty = this.pieces.at(-1)!.opensFrame === frame;
    const breaks = frame.layout === 'block' ? 1 : list ? Number(!isInline) : Math.min(token.breaks, 1);
    const piece = this.add(token, 0, isEmpty ? 0 : breaks, spaced && !isEmpty);
    if (list) list.last = this.pieces.length - 1;
    if (start !== undefined) piece.breaksWith = list;
    this.scopes.pop();
  }
}
