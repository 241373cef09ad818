import type { Tone } from '../html/marks.js';

export interface Diagram {
  /** What it shows, for those who cannot see it. */
  label: string;
  direction: 'LR' | 'RL' | 'TB';
  nodes: DiagramNode[];
  edges: DiagramEdge[];
}

export interface DiagramNode {
  shape: 'box' | 'pill' | 'start' | 'and' | 'or';
  /** The first line, in bold. */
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
  /** Without an arrowhead, and with square corners. */
  branch?: boolean;
  dashed?: boolean;
}
