import {
  type CauseFact,
  type CauseTree,
  type ComputedMember,
  type FaultTree,
  type FaultTreeAnalysis,
  type FormDefinition,
  isProbability,
  type Item,
  membersOf,
  type NumberValue,
  type QualifiedName,
  remembered,
  spanOf,
  type Tools,
  toolsOf,
} from '@weft-lang/model';
import { ArithmeticFault, isNumber, plainNumber, type Real } from '@weft-lang/model/arithmetic';
import { listed } from '@weft-lang/model/prose';
import { minimalCutSets } from './fault-trees/cut-sets.js';
import { topProbability } from './fault-trees/probability.js';
import { singlePointsOfFailure } from './fault-trees/single-points.js';

const A_FAILURE = { kinds: ['failure'], role: '`caused by` must name' };

function namesIn(tree: CauseTree): QualifiedName[] {
  return 'gate' in tree ? tree.inputs.flatMap(namesIn) : [tree.failure];
}

/** Several `caused by` lines are alternatives. `tree` is absent if there is none, or if a name in one is broken. */
export const causesOf = remembered((hazard: Item, { resolve }): { tree?: FaultTree<Item>; failures: Item[] } => {
  const failures = new Set<Item>();
  let complete = !hazard.fact.broken;
  const convert = (cause: CauseTree): FaultTree<Item> => {
    if ('gate' in cause) return { gate: cause.gate, inputs: cause.inputs.map(convert) };
    const event = resolve(cause.failure, { file: hazard.file, within: hazard }, A_FAILURE)?.at(-1) as Item | undefined;
    if (event) failures.add(event);
    else complete = false;
    return { event: event! };
  };
  const inputs = membersOf(hazard, 'cause').map(({ tree }) => convert(tree));
  const tree: FaultTree<Item> | undefined = inputs.length > 1 ? { gate: 'or', inputs } : inputs[0];
  return { tree: complete ? tree : undefined, failures: [...failures] };
});

/** The probability of a hazard's fault tree, or the failures that lack one. */
const treeProbability = remembered((hazard: Item, tools: Tools): NumberValue | Item[] => {
  const { tree, failures } = causesOf(hazard);
  if (!tree) tools.abandon();
  const probabilities = new Map<Item, Real>();
  for (const failure of failures) {
    const value = tools.attribute(failure, 'probability');
    const isPlain = isNumber(value) && value.dimension.exponents.every((exponent) => exponent === 0);
    if (isPlain && isProbability(value)) probabilities.set(failure, value.real);
    else if (isPlain || failure.fact.broken || !tools.project.kindOf(failure)) tools.abandon();
  }
  if (probabilities.size < failures.length) return failures.filter((failure) => !probabilities.has(failure));
  try {
    return plainNumber(topProbability(tree, (failure) => probabilities.get(failure)!));
  } catch (error) {
    if (!(error instanceof ArithmeticFault)) throw error;
    tools.report(error.code, hazard.nameSpan, `${hazard.id}: ${error.message}`);
    return tools.abandon();
  }
});

export const probabilityMember: ComputedMember = {
  name: 'probability',
  description: 'How likely the fault tree makes the hazard, for independent failures.',
  type: 'Number',
  on: ({ members }) => members.includes('cause'),
  overrides: true,
  mayBeUnknown: true,
  shownAfter: 'cause',
  read(hazard) {
    if (membersOf(hazard, 'cause').length === 0) return undefined;
    const result = treeProbability(hazard);
    if (!Array.isArray(result)) return result;
    const names = listed(
      result.map(({ id }) => id),
      'and',
    );
    throw new ArithmeticFault(
      'evaluation',
      `The probability of ${hazard.id} is unknown, because ${names} ${result.length > 1 ? 'have' : 'has'} no \`probability\` between 0 and 1`,
    );
  },
};

export const analyseFaultTree = remembered((hazard: Item, { attempt }): FaultTreeAnalysis | undefined => {
  const { tree } = causesOf(hazard);
  if (!tree) return undefined;
  return {
    tree,
    probability: attempt(() => probabilityMember.read(hazard)),
    singlePoints: singlePointsOfFailure(tree),
    cutSets: attempt(() => minimalCutSets(tree)),
  };
});

function reportDroppedFailures(hazard: Item): void {
  const { project, find, report } = toolsOf(hazard);
  if (hazard.name === '' || !project.isA(hazard, 'hazard') || project.isDropped(hazard)) return;
  for (const name of membersOf(hazard, 'cause').flatMap(({ tree }) => namesIn(tree))) {
    const failure = find(name, { file: hazard.file, within: hazard }, A_FAILURE) as Item | undefined;
    if (!failure || !project.isDropped(failure)) continue;
    report(
      'dropped-target',
      spanOf(name),
      `${failure.id} has been dropped, but is still in the fault tree of ${hazard.id}`,
      {
        hint: 'It counts in the probability until it is removed from `caused by`.',
      },
    );
  }
}

export const causeForm: FormDefinition<CauseFact> = {
  form: 'cause',
  noun: 'a `caused by`',
  check(hazard) {
    reportDroppedFailures(hazard);
    treeProbability(hazard);
  },
  fields: (fact, { file }) => [{ name: 'caused by', text: file.excerpt(fact).replace(/^caused\s+by\s*/, '') }],
  uses: ({ tree }) => namesIn(tree).map((name) => ({ name, way: 'cause' })),
};
