import type {
  Assignment,
  Declaration,
  Expression,
  LinkFact,
  Name,
  MayBeAbsent,
  OwnFact,
  PresenceFact,
  Problem,
  QualifiedName,
  Span,
  Step,
  TextExpression,
  TypedName,
  TypeExpression,
} from '@weft-lang/model';
import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.js';
import type { Lexeme, LocatedNode, ParsedFile } from '../parsed-file.js';
import type { ConcreteType } from '../visitor.js';
import { lowerExpression } from './expressions.js';
import { nameOf } from './names.js';
import { lowerOutline } from './outline.js';
import { lowerText } from './text.js';
import { lowerType } from './types.js';

/** What a statement becomes. It becomes nothing when a syntax error left too little of it. */
export type LoweredStatement = Declaration | OwnFact | LinkFact | Assignment | undefined;

/** A case for each type of node that a language adds to the common grammar. A statement may declare several things. */
export type LoweringVisitor<Types extends { Statement: AstNode }> = {
  [K in Exclude<ConcreteType<Types>, keyof ast.CommonAstType>]: (
    node: Types[K],
    lower: Lowering,
  ) => K extends Types['Statement']['$type'] ? LoweredStatement | Declaration[] : unknown;
};

/** Parses the expression of a `{{ }}`, whose first character stands at `offset` in the file. */
export type InsertionParser = (source: string, offset: number) => ParsedFile;

/**
 * Lowers the nodes of the common grammar for one file. Each package has its own copy of their types,
 * so the methods take any node.
 */
export class Lowering {
  constructor(
    readonly file: ParsedFile,
    readonly parseInsertion: InsertionParser,
  ) {}

  span(node: AstNode): Span {
    return { start: (node as LocatedNode).$start, end: (node as LocatedNode).$end };
  }

  /** The token that gave a property its value. */
  token(node: AstNode, property: string): Lexeme | undefined {
    return (node as LocatedNode)[`@${property}`];
  }

  /** A property that holds an ID or a cross-reference. */
  name(node: AstNode | undefined, property = 'name'): Name | undefined {
    const token = node && this.token(node, property);
    return token?.image ? nameOf(token) : undefined;
  }

  /** The name of something that expressions refer to, which a literal's word would hide. */
  valueName(node: AstNode): Name | undefined {
    const token = this.token(node, 'name');
    if (token && /^(true|false|none|not|if)$/.test(token.image)) {
      this.report({
        code: 'syntax',
        start: token.start,
        end: token.end,
        message: `\`${token.image}\` is a reserved word, so it cannot name a value as it stands`,
        hint: `Choose another name, or quote it wherever it is used: \`${token.image}\``,
        replacement: `\`${token.image}\``,
      });
    }
    return this.name(node);
  }

  /** Nothing for a path that ends in a dot, because what it would name is unknown. */
  path(node: AstNode | undefined): QualifiedName | undefined {
    const segments = (node as ast.Path | undefined)?.segments as LocatedNode[] | undefined;
    if (!segments || segments.at(-1)?.$end !== (node as LocatedNode).$end) return undefined;
    return segments.map((segment) => nameOf(segment['@target']!));
  }

  paths(nodes: AstNode[]): QualifiedName[] {
    return nodes.map((node) => this.path(node)).filter((path) => path !== undefined);
  }

  /** An absent expression is `missing` at the end of its owner. */
  expression(node: AstNode | undefined, owner: AstNode): Expression {
    return node ? lowerExpression(node as LocatedNode, this) : this.missing(owner);
  }

  optionalExpression(node: AstNode | undefined): Expression | undefined {
    return node && lowerExpression(node as LocatedNode, this);
  }

  text(node: AstNode | undefined): TextExpression | undefined {
    return node && lowerText((node as LocatedNode)['@source']!, this);
  }

  type(node: AstNode | undefined, owner: AstNode): TypeExpression {
    return node ? lowerType(node as ast.Type, this) : this.missing(owner);
  }

  optionalType(node: AstNode | undefined): TypeExpression | undefined {
    return node && lowerType(node as ast.Type, this);
  }

  fields(nodes: AstNode[]): TypedName[] {
    return nodes.map((node) => ({
      ...this.span(node),
      name: this.name(node)!,
      type: this.type((node as ast.Field).type, node),
    }));
  }

  assignment(node: AstNode): Assignment {
    return {
      name: nameOf((node as LocatedNode)['@key']!),
      value: this.expression((node as ast.Assignment).value, node),
    };
  }

  presence(node: AstNode): PresenceFact {
    const condition = this.expression((node as ast.PresenceCondition).condition, node);
    // Half a condition may hold where the whole does not.
    return { ...this.span(node), condition: this.isCut(node) ? this.missing(node) : condition };
  }

  /** Gives a fact the `when` that its statement ends in. Weft does this for all that a file or an item holds. */
  withPresence<Fact extends LoweredStatement>(fact: Fact, node: AstNode): Fact {
    const { presence } = node as ast.Link;
    if (!fact || presence?.$type !== 'PresenceCondition') return fact;
    return { ...fact, presence: [...((fact as MayBeAbsent).presence ?? []), this.presence(presence)] };
  }

  /** A property that holds an OUTLINE. */
  outline(node: AstNode, property: string): Step[] {
    const token = this.token(node, property);
    return token ? lowerOutline(token, this) : [];
  }

  missing(owner: AstNode): Span & { form: 'missing' } {
    const end = (owner as LocatedNode).$end;
    return { form: 'missing', start: end, end };
  }

  /** Whether a syntax error may hide some of the node. */
  isBroken(node: AstNode): boolean {
    const { damage } = this.file;
    let low = 0;
    for (let high = damage.length; low < high;) {
      const middle = (low + high) >> 1;
      if (damage[middle] < (node as LocatedNode).$start) low = middle + 1;
      else high = middle;
    }
    return low < damage.length && damage[low] <= (node as LocatedNode).$end;
  }

  /** Whether the parser gave up right after the node, so that more of it may have been meant. */
  isCut(node: AstNode): boolean {
    return this.file.cuts.size > 0 && this.file.cuts.has((node as LocatedNode).$end);
  }

  report(problem: Problem): void {
    this.file.problems.push(problem);
  }
}

/** Leaves out the properties that are `undefined`, which a JSON round trip would lose. */
export function compact<Form extends string, T extends Span & { form?: Form }>(fact: T): T {
  return Object.fromEntries(Object.entries(fact).filter(([, value]) => value !== undefined)) as T;
}
