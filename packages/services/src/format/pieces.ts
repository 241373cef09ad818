import type { MarkedToken } from './marked-tokens.js';

/** The file, or what stands between two brackets. */
export interface Frame {
  /** A block has one statement a line. A list takes one line, or one for each element. A group keeps its lines. */
  layout: 'block' | 'list' | 'group';
  /** The indentation of its closing bracket, once that is known. */
  indent: number;
}

/** Elements that share a line if they fit. Unlike a frame, a link's targets have no brackets. */
export interface List {
  /** The index of its last piece. */
  last: number;
  /** Whether it takes one line for each element, once that is known. */
  isBroken: boolean;
}

/** A token of the result, and what stands before it. */
export interface Piece {
  text: string;
  /** Absent for a comma that the formatter writes. */
  token?: MarkedToken;
  frame: Frame;
  /** Its indentation within the frame, in levels, if it starts a line. */
  level: number;
  /** Line ends that stand before it in any case. */
  breaks: number;
  spaced: boolean;
  /** It starts a line if this list is broken. */
  breaksWith?: List;
  /** It is left out unless this list is broken. */
  onlyWith?: List;
  opensFrame?: Frame;
  opensList?: List;
}
