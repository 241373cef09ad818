import type { AstNode } from 'langium';

/** The types of a generated AST map that no other type extends, which are those that a parser produces. */
export type ConcreteType<Types> = {
  [K in keyof Types]: Types[K] extends { $type: K } ? K : never;
}[keyof Types];

type LaterInCommon = 'PresenceCondition';

/**
 * One case for each type of node, so that a new grammar rule without a case does not compile.
 * @typeParam Later - The types that a grammar has gained since its release. A visitor may leave them out.
 */
export type Visitor<Types, Result = void, Context = void, Later = never> = {
  [K in Exclude<ConcreteType<Types>, Later | LaterInCommon>]: (node: Types[K], context: Context) => Result;
} & {
  [K in Extract<ConcreteType<Types>, Later | LaterInCommon>]?: (node: Types[K], context: Context) => Result;
};

/** Calls the visitor's case for this node. The case decides which children to visit. */
export function visit<Result, Context = void>(
  node: AstNode,
  visitor: Record<string, (node: never, context: Context) => Result>,
  context?: Context,
): Result {
  if (!Object.hasOwn(visitor, node.$type)) throw new Error(`The visitor has no case for ${node.$type}.`);
  return visitor[node.$type](node as never, context as Context);
}
