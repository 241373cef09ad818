import type { Problem, Span } from '@weft-lang/model';
import type { AstNode } from 'langium';

/**
 * A token as lowering sees it. After a mended mistake, `image` is what was meant, not what was written.
 * It is empty for a name that was left out.
 */
export interface Lexeme extends Span {
  image: string;
}

/**
 * A node of a tree that is parsed only to be lowered. In place of a concrete syntax tree it has its own offsets,
 * and under `@name` the token that gave the property `name`.
 */
export interface LocatedNode extends AstNode {
  $start: number;
  $end: number;
  [token: `@${string}`]: Lexeme | undefined;
}

/** A tree and what the parser knows beside it. Any property of any node may be absent after a syntax error. */
export interface ParsedFile {
  text: string;
  root: AstNode | undefined;
  comments: Span[];
  problems: Problem[];
  /** Offsets at which a syntax error may hide something, in rising order. */
  damage: number[];
  /** The ends of the last tokens read in statements that were given up. */
  cuts: Set<number>;
}
