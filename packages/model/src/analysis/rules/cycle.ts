import { childrenOf, type Entity, type EntityOf } from '../../core/entities/entity.js';
import { fileQuery, query } from '../../core/incremental/query.js';
import type { Span } from '../../data/facts/source.js';
import { cyclePath } from '../../data/phrases.js';
import { checkDefinition } from '../../expressions/checker/check.js';
import { definitionFormula, type Formula, isDefined } from '../../expressions/checker/formula.js';
import { inheritedTypeOf } from '../../expressions/checker/inherited-types.js';
import { isFaulty, subterms } from '../../expressions/checker/term.js';
import { inEachCase } from '../../expressions/values/each-case.js';
import { evaluate } from '../../expressions/values/evaluate.js';
import { Failure } from '../../expressions/values/failure.js';
import { allMembersOf, counterpartInBase, featuresOf, heirOf } from '../../meaning/declarations/inheritance.js';
import { kindFor, parentKindOf } from '../../meaning/declarations/kinds.js';
import { copiesIn } from '../../meaning/declarations/part-bodies.js';
import { itemUsedBy } from '../../meaning/declarations/parts.js';
import { lookUp } from '../../meaning/names/lookup.js';
import { type Cycle, findCycles } from '../../meaning/trace/cycles.js';
import { linksFrom } from '../../meaning/trace/graph.js';
import { refinementCyclesOf } from '../../meaning/trace/refinement-cycles.js';
import { supertypesOf } from '../../meaning/types/records.js';
import type { CoreRule } from './rule.js';

export const cycle: CoreRule = {
  code: 'cycle',
  severity: 'error',
  summary: 'Refinements, parts, values or supertypes lead back to where they started.',
  why: 'Nothing can justify, contain or define itself.',
  fix: 'Follow the path in the message, and remove the step that points the wrong way.',
  example: {
    wrong: { 'system.req': 'goal G-1 {\n  refines G-2\n}\ngoal G-2 {\n  refines G-1\n}' },
    right: { 'system.req': 'goal G-1\ngoal G-2 {\n  refines G-1\n}' },
  },
  checkProject({ store }, report) {
    const tell = ({ path }: Pick<Cycle<Entity>, 'path'>, what: string, at: Span = heirOf(path[0]).nameSpan): void => {
      const related = path
        .slice(1, 9)
        .map(({ file, nameSpan, id }) => ({ file, span: nameSpan, message: `${id} is on the cycle` }));
      report(heirOf(path[0]).file, at, `${path[0].id} ${what}: ${cyclePath(path.map(({ id }) => id))}`, { related });
    };
    for (const found of refinementCyclesOf(store)) {
      const [first, second = first] = found.path;
      tell(
        found,
        'refines itself',
        linksFrom(first).find(({ type, target }) => type === 'refines' && target === second),
      );
    }
    const candidates = store.files.flatMap((file) => (file.library ? [] : candidatesIn(file)));
    const cycles = findCycles(candidates, successorsOf).flatMap(fromWhatIsWritten);
    // A value that is added up over parts that contain each other is circular too, but that is the same fault.
    const containing = new Set(cycles.flatMap(({ path, members }) => (path[0].form === 'item' ? [...members] : [])));
    for (const found of cycles) {
      const [first, second = first] = found.path;
      if (first.form === 'item')
        tell(
          found,
          'contains itself',
          childrenOf(first, 'part').find((part) => innerItemOf(part) === second)?.nameSpan,
        );
      else if (first.form === 'kind' || first.form === 'record') tell(found, 'extends itself');
      else if (first.form === 'function') tell(found, 'calls itself, which a function may not');
      else if (!first.parent || !containing.has(first.parent)) tell(found, 'depends on itself');
    }
  },
};

/** A cycle is shown at a written declaration. One that is only the copy of a cycle in a base is not shown again. */
function fromWhatIsWritten({ members, path }: Cycle<Entity>): Cycle<Entity> | [] {
  const start = path.findIndex(({ origin, file }) => !origin && !file.library);
  if (start >= 0) return { members, path: [...path.slice(start), ...path.slice(0, start)] };
  const source = counterpartInBase(path[0]);
  const isCopied =
    source && !source.file.library && findCycles([source], successorsOf).some((found) => found.members.has(source));
  return isCopied ? [] : { members, path };
}

function innerItemOf(part: EntityOf<'part'>): Entity | undefined {
  return (part.origin ?? part).children[0] ?? itemUsedBy(part);
}

/** Most declarations cannot be on a cycle, and a value that could be computed is not. */
const candidatesIn = fileQuery('diagnostics', ({ entities }) =>
  entities
    .flatMap((entity) => [entity, ...copiesIn(entity)])
    .filter((entity) => {
      if (entity.form === 'kind') return !kindFor(entity);
      if (entity.form === 'item') return !entity.origin && allMembersOf(entity).some(({ form }) => form === 'part');
      if (entity.form === 'function' || entity.form === 'record') return true;
      return isDefined(entity) && failsInSomeCase(definitionFormula(entity));
    }),
);

function failsInSomeCase(formula: Formula): boolean {
  const value = evaluate(formula);
  if (value !== Failure.OPEN) return value instanceof Failure;
  return inEachCase(formula.file.store, () => evaluate(formula)).cases.some(({ result }) => result instanceof Failure);
}

const successorsOf = query('diagnostics', (entity: Entity): Entity[] => {
  if (entity.form === 'item') return featuresOf(entity, 'part').flatMap((part) => innerItemOf(part) ?? []);
  if (entity.form === 'kind') return [parentKindOf(entity) ?? []].flat();
  if (entity.form === 'record') return supertypesOf(entity);
  if (!isDefined(entity)) return [];
  const takesType = entity.form === 'property' && !entity.origin && inheritedTypeOf(entity)?.type.form === 'error';
  const read = subterms(checkDefinition(entity)).flatMap((term): Entity[] => {
    if (term.op === 'read' || term.op === 'call') return [term.entity];
    if (term.op === 'language call') return term.application.reads?.() ?? [];
    if (term.op === 'member')
      return term.member.entity.form === 'property' && isFaulty(term) ? [term.member.entity] : [];
    const number = term.at.form === 'unary' ? term.at.operand : term.at;
    const units = number.form === 'number' ? (number.unit ?? []) : [];
    return units.flatMap(({ name }) => lookUp([name], entity, ({ form }) => form === 'unit').chain);
  });
  return takesType ? read.concat(counterpartInBase(entity) ?? []) : read;
});
