import type { GrammarAST } from 'langium';
import type { Node } from './nodes.js';

/** A lower level binds tighter. */
export type Precedences = Map<string, { level: number; groupsRight: boolean }>;

export function precedencesOf(rule: GrammarAST.InfixRule): Precedences {
  return new Map(
    rule.operators.precedences.flatMap(({ operators, associativity }, level) =>
      operators.map(({ value }) => [value, { level, groupsRight: associativity === 'right' }] as const),
    ),
  );
}

/** Turns the flat run of an infix rule into a tree, without recursion. The last operand may be missing. */
export function toBinaryTree(run: Node, precedences: Precedences, end: number): Node | undefined {
  const parts = run.parts as Node[] | undefined;
  const operators = run.operators as string[] | undefined;
  if (!parts || !operators) return parts?.[0];
  const operands: (Node | undefined)[] = [parts[0]];
  const pending: string[] = [];
  const reduce = (): void => {
    const [right, left] = [operands.pop(), operands.pop()!];
    operands.push({
      $type: run.$type,
      $start: left.$start,
      $end: right?.$end ?? end,
      left,
      operator: pending.pop(),
      right,
    });
  };
  operators.forEach((operator, i) => {
    const { level, groupsRight } = precedences.get(operator)!;
    while (pending.length > 0 && precedences.get(pending.at(-1)!)!.level < (groupsRight ? level : level + 1)) reduce();
    pending.push(operator);
    operands.push(parts[i + 1]);
  });
  while (pending.length > 0) reduce();
  return operands[0];
}
