import type { Format } from '../delivery/record.js';
import type { ImportMap, LinkMeaning } from '../map/import-map.js';

// What the readers of StrictDoc, Doorstop and OpenFastTrace make of a folder.

export interface Tree {
  format: Format;
  documents: TreeDocument[];
  /** Types that `needs` names. The tags in the code name them too, so a kind that the project has is used as it is. */
  levels?: string[];
  meanings: ImportMap;
  /** What was found, in a sentence. */
  found: string;
}

export interface TreeDocument extends Node {
  /** From the folder, without an extension. */
  path: string;
}

export interface Node {
  /** What links call it. One without is known by its place and its words. */
  key?: string;
  /** `document`, `section`, `note`, or the other tool's type of requirement. */
  type: string;
  id?: string;
  uid?: string;
  title?: string;
  /** Markdown, in which `mention` may stand. */
  text?: string;
  fields: NodeField[];
  links: [name: string, key: string][];
  needs?: string[];
  /** Values for attributes of Weft's own, such as `file`. */
  builtIn?: Record<string, string>;
  isWithdrawn?: boolean;
  children: Node[];
}

export interface NodeField {
  name: string;
  /** `plain` takes the narrowest type that fits all values. */
  form: 'markdown' | 'text' | 'plain' | 'list' | 'choice' | 'choices';
  values: string[];
  /** All that a choice offers. */
  labels?: string[];
}

/** These tools have one link to a parent, whatever stands at its lower end. */
export const UPWARD = ['refines', 'verifies', 'satisfies', 'mitigates'];
export const DOWNWARD: LinkMeaning[] = UPWARD.map((reverse) => ({ reverse }));

export function newNode(type: string, more: Partial<Node> = {}): Node {
  return { type, fields: [], links: [], children: [], ...more };
}

/** Stands in a text for the item with this key. It has only letters and digits, so no conversion of markup alters it. */
export function mention(key: string): string {
  return `WEFTMENTION${Buffer.from(key).toString('hex')}X`;
}

export function withMentions(text: string, spell: (key: string) => string): string {
  return text.replace(/WEFTMENTION([\da-f]+)X/g, (_, hex: string) => spell(Buffer.from(hex, 'hex').toString()));
}
