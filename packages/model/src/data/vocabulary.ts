import type { Declaration } from './facts/declarations.js';

/** The kinds, links and attributes that a language brings. */
export interface Vocabulary {
  kinds: KindDefinition[];
  links?: LinkDefinition[];
  attributes?: AttributeDefinition[];
  enums?: EnumDefinition[];
  /** The keywords of its declarations that look like an item, as `type Name { ... }` does, and so pass for one in another file. */
  lookalikes?: string[];
}

export interface KindDefinition {
  name: string;
  /** One sentence, for hover and completion. */
  description: string;
  /** A kind of the same language. Every kind is also an `item`. */
  extends?: string;
  /** What may stand in the body besides attributes and links. */
  members?: Declaration['form'][];
  /** The kinds of item that may be declared in the body. */
  contains?: string[];
  /** Items of this kind stand only in the body of another, as a function does. */
  nestedOnly?: boolean;
  /** Items in the body are named as if they stood outside it, as in a section. */
  transparent?: boolean;
  /** Without items in its body, it stands for those that follow it in the file, as a document does. */
  heads?: boolean;
  /** Its items are products. No list of items has them, and no rule about items looks at them. */
  configures?: boolean;
}

export interface LinkDefinition {
  /** As written: `refines`, `applicable for`. */
  name: string;
  description: string;
  from: string[];
  to: string[];
  /** A source file may carry the link as a tag. */
  fromSource?: boolean;
  /** The member of the target that lists the links' sources: `refinedBy`. */
  reverse?: string;
  /** The npm package that declares the target kinds, where that is another language's. */
  targetPackage?: string;
}

export interface AttributeDefinition {
  name: string;
  description: string;
  /** The name of a type, an enum or a kind, followed by `[]` for a list. */
  type: string;
  on: string[];
  /** If its type is a kind: the member of the target that lists the items which name it. */
  reverse?: string;
  /** It names the products that have the item. The view of a product shows the item without it. */
  selects?: true;
  /** It is newer than some projects, so whatever they or their plugins declare under its name comes first. */
  yields?: true;
  /** The npm package that declares the type, where that is another language's. */
  targetPackage?: string;
}

export interface EnumDefinition {
  name: string;
  /** Lowest first. */
  literals: string[];
}
