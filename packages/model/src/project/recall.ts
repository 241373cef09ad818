import { compareEntities, type Entity } from '../core/entities/entity.js';
import { finding } from '../core/finding.js';
import { projectQuery, query } from '../core/incremental/query.js';
import type { ProjectFile } from '../core/project-file.js';
import { cyclePath } from '../data/phrases.js';
import { isFormula } from '../expressions/values/evaluate.js';
import { Failure, isFault, outcomeOf } from '../expressions/values/failure.js';
import { type Memory, toolsOf } from './tools.js';

type InFile = { file: ProjectFile };

const queries = new WeakMap<object, (argument: never) => unknown>();

/** Answers what a language has `remembered`. A fault is remembered like a result, and thrown at each who asks. */
export function recall<A extends InFile, R>(memory: Memory<A, R>, argument: A): R {
  let ask = queries.get(memory);
  if (!ask) queries.set(memory, (ask = queryFor(memory)));
  const outcome = ask(argument as never);
  if (isFault(outcome)) throw outcome;
  return outcome as R;
}

function queryFor<A extends InFile, R>(memory: Memory<A, R>): (argument: A) => unknown {
  const { key, onCycle, namesOnly, wholeProject } = memory;
  const compute = (argument: A): unknown => {
    const outcome = outcomeOf(() => memory.compute(argument, toolsOf(argument)));
    const { cycle } = argument.file.store.engine;
    if (cycle && !onCycle) reportCycle(argument, cycle);
    return outcome;
  };
  if (wholeProject) {
    const table = projectQuery((store) => compute({ file: store.builtIns.file } as A), { byCase: true });
    return ({ file }) => table(file.store);
  }
  return query<A, unknown>(namesOnly ? 'declarations' : 'values', compute, {
    key,
    byCase: true,
    onCycle: (argument) => (onCycle ? outcomeOf(() => onCycle(argument)) : Failure.CIRCULAR),
  });
}

/** The first entity on a cycle reports it, whichever was asked first. A formula on the cycle reports it itself. */
function reportCycle(argument: InFile, cycle: unknown[]): void {
  if (cycle.some(isFormula)) return;
  const entities = [...new Set(cycle.flatMap((one) => entityIn(one as object) ?? []))];
  const [first] = entities.toSorted(compareEntities);
  if (first && cycle.find((one) => entityIn(one as object) === first) !== argument) return;
  const start = entities.indexOf(first);
  const path = [...entities.slice(start), ...entities.slice(0, start)].map(({ id }) => id);
  const message = first
    ? `What is computed for ${first.id} depends on itself: ${cyclePath(path)}`
    : 'Something that is computed for this file depends on itself';
  argument.file.store.engine.report(finding('cycle', first?.nameSpan ?? { start: 0, end: 0 }, message));
}

/** An argument is an entity, or holds one beside what else is asked. */
function entityIn(argument: object): Entity | undefined {
  const isEntity = (one: unknown): one is Entity => typeof one === 'object' && one !== null && 'nameSpan' in one;
  return [argument, ...Object.values(argument)].find(isEntity);
}
