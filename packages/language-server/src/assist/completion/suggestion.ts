import type { Choice, EntityForm, Span } from '@weft-lang/model';
import { CompletionItemKind as Kind } from 'vscode-languageserver';
import { writePath, writeUnit } from '../names.js';

export interface Suggestion {
  label: string;
  kind: Kind;
  /** Shown after the label: a title or a type. */
  detail?: string;
  /** Shown at the far end: what it is. */
  noun?: string;
  /** Plain text. */
  documentation?: string;
  /** What is inserted, if not the label. */
  text?: string;
  /** The same, for a client that takes snippets. */
  snippet?: string;
  /** More words by which it is found. */
  keywords?: string;
  /** It ends where a name must follow. */
  goesOn?: boolean;
}

export interface Suggestions {
  /** What each takes the place of. */
  span: Span;
  /** The best first. */
  suggestions: Suggestion[];
  incomplete: boolean;
  /** One of them is all but certain to be wanted, so they may show before a letter is typed. */
  eager: boolean;
}

const KINDS: Partial<Record<EntityForm, Kind>> = {
  item: Kind.Reference,
  constant: Kind.Constant,
  property: Kind.Property,
  attribute: Kind.Property,
  'built-in member': Kind.Property,
  function: Kind.Function,
  'built-in function': Kind.Function,
  unit: Kind.Unit,
  'built-in unit': Kind.Unit,
  enum: Kind.Enum,
  literal: Kind.EnumMember,
  mode: Kind.EnumMember,
  record: Kind.Struct,
  'built-in type': Kind.Struct,
  kind: Kind.Class,
  field: Kind.Field,
  part: Kind.Field,
  port: Kind.Event,
  alias: Kind.Module,
  package: Kind.Module,
};

export function suggestionOf({ path, form, noun, detail, description }: Choice): Suggestion {
  const kind = KINDS[form] ?? Kind.Variable;
  const label = kind === Kind.Unit ? writeUnit(path[0]) : writePath(path);
  const keywords = form === 'item' || kind === Kind.Unit ? detail : undefined;
  return { label, kind, detail, noun, documentation: description, keywords };
}

export function keywordSuggestion(label: string): Suggestion {
  return { label, kind: Kind.Keyword };
}
