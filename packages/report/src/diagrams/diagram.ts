import type { Tone } from '../html/marks.js';

export interface Diagram {
  /** What it shows, for those who cannot see it. */
  label: string;
  direction: 'RL' | 'TB';
  /** Children keep their order, and hang from lines with square corners. */
  tree?: boolean;
  nodes: DiagramNode[];
  edges: DiagramEdge[];
}

export interface DiagramNode {
  shape: 'box' | 'pill' | 'start' | 'and' | 'or' | 'not';
  /** The first line, in bold. A gate shows it in place of its word. */
  name?: string;
  /** Wrapped to two lines. */
  caption?: string;
  /** A last line, in small type. */
  note?: string;
  tone?: Tone;
  style?: 'focus' | 'outside';
  href?: string;
}

/** The ends are indices of nodes. */
export interface DiagramEdge {
  from: number;
  to: number;
  label?: string;
  dashed?: boolean;
}
