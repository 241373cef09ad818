import {
  type CauseTree,
  type FaultTree,
  type Item,
  membersOf,
  type QualifiedName,
  remembered,
  type Tools,
  toolsOf,
} from '@weft-lang/model';
import { bottomUp } from './fault-trees/walk.js';

export const A_FAILURE = { kinds: ['failure'], role: '`caused by` must name' };

export function namesIn(tree: CauseTree): QualifiedName[] {
  return 'gate' in tree ? tree.inputs.flatMap(namesIn) : [tree.failure];
}

/** A failure with causes of its own is a named gate. */
export function hasCauses(item: Item): boolean {
  return item.fact.members?.some(({ form }) => form === 'cause') === true;
}

interface WrittenCauses {
  /** Its events may be named gates. Absent if there is no `caused by`, or if one has an error. */
  tree?: FaultTree<Item>;
  failures: Item[];
}

/** What an item's own lines say. Several `caused by` lines are alternatives. */
export const writtenCauses = remembered((item: Item, tools: Tools): WrittenCauses => {
  const failures = new Set<Item>();
  let complete = !item.fact.broken;
  const convert = (cause: CauseTree): FaultTree<Item> => {
    if ('gate' in cause) {
      const inputs = cause.inputs.map(convert);
      if (cause.atLeast !== undefined && !item.fact.broken && !isSoundVote(cause, inputs, tools)) complete = false;
      return { ...cause, inputs };
    }
    const event = tools.resolve(cause.failure, { file: item.file, within: item }, A_FAILURE)?.at(-1) as
      Item | undefined;
    if (event) failures.add(event);
    else complete = false;
    return { event: event! };
  };
  const inputs = membersOf(item, 'cause').map(({ tree }) => convert(tree));
  const tree: FaultTree<Item> | undefined = inputs.length > 1 ? { gate: 'or', inputs } : inputs[0];
  return { tree: complete ? tree : undefined, failures: [...failures] };
});

function isSoundVote(
  vote: Extract<CauseTree, { gate: string }>,
  inputs: FaultTree<Item>[],
  { report }: Tools,
): boolean {
  const { atLeast = 0 } = vote;
  const names = namesIn(vote);
  const span = { start: names[0][0].start, end: names.at(-1)!.at(-1)!.end };
  const events = inputs.flatMap((input) => ('event' in input && input.event ? input.event : []));
  const seen = new Set<Item>();
  const repeated = events.find((event) => seen.size === seen.add(event).size);
  if (repeated) {
    const hint = 'It is one failure, and would get two votes. Declare a failure for each part that can fail.';
    report('invalid-vote', span, `${repeated.id} stands twice in this vote`, { hint });
    return false;
  }
  if (Number.isInteger(atLeast) && atLeast >= 1 && atLeast <= inputs.length) return true;
  report('invalid-vote', span, `This vote asks for ${atLeast} of ${inputs.length}`, {
    hint: `Write a whole number from 1 to ${inputs.length} before \`of\`, and commas between the causes.`,
  });
  return false;
}

/**
 * The whole tree of a hazard or a named gate. A gate that is used twice is the same object in both places.
 * It throws if any part has an error, or if gates cause each other.
 */
export const treeOf: (item: Item) => FaultTree<Item> = remembered((item: Item, { abandon }: Tools) => {
  const expand = (tree: FaultTree<Item>): FaultTree<Item> => {
    if ('gate' in tree) return { ...tree, inputs: tree.inputs.map(expand) };
    return hasCauses(tree.event) ? treeOf(tree.event) : tree;
  };
  const tree = expand(writtenCauses(item).tree ?? abandon());
  if (!isFailure(item)) return tree;
  return 'gate' in tree && !tree.named ? { ...tree, named: item } : { gate: 'or', inputs: [tree], named: item };
});

export function isFailure(item: Item): boolean {
  return toolsOf(item).project.isA(item, 'failure');
}

export function causesOf(item: Item): Item[] {
  return hasCauses(item) ? writtenCauses(item).failures : [];
}

/** All failures below an item, named gates included, as far as their names can be read. */
export const failuresUnder = remembered((item: Item): Item[] => bottomUp(item, causesOf).slice(0, -1));
