import { query } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import { DIMENSIONLESS } from '../../data/quantities/dimension.js';
import { listOf, numeric } from '../../meaning/types/type.js';
import { checkDefinition } from './check.js';
import { copiesOf, countedPartsOf, ifPresent, partsScaledIn, withAllCopies, withoutAbsent } from './copy-lists.js';
import { applyOverload } from './operations.js';
import { BINARY_OPERATORS } from './operators.js';
import { isApplied } from './sources.js';
import { type Definition, isFaulty, subterms, term, type Term } from './term.js';

type Apply = (operands: Term[]) => Term | undefined;

const asList = (one: Term): Term => term({ op: 'to list' }, listOf(one.type), one.at, [one]);

/** `min` and `max` pass over a part of which there are none. */
function applyToPresent(operands: Term[], apply: Apply): Term | undefined {
  const [only] = operands;
  if (operands.length === 1)
    return apply([withoutAbsent(only.through && only.type.form !== 'list' ? asList(only) : only)]);
  const applied = apply(operands);
  if (!applied || isFaulty(applied)) return applied;
  const present = (one: Term): Term =>
    partsScaledIn(one).length > 0 ? ifPresent(one, one, listOf(one.type), null) : one;
  return { ...applied, operands: applied.operands.map(present) };
}

/** Applies a built-in function, so that `sum` and `count` take in every copy of the parts among its operands. */
export function applyToCopies(name: string, operands: Term[], apply: Apply): Term | undefined {
  const [only] = operands;
  if (name === 'min' || name === 'max') return applyToPresent(operands, apply);
  if (name === 'contains') return apply(operands.map(withoutAbsent));
  if (name !== 'sum' && name !== 'count') return apply(operands);
  if (operands.length === 1 && (!only.through || only.type.form === 'list')) return apply([withAllCopies(only)]);
  const timesCopies = (figure: Term, named: Term): Term | undefined =>
    countedPartsOf(named).length > 0
      ? applyOverload('*', BINARY_OPERATORS['*'], named.at, [figure, copiesOf(named)])
      : figure;
  if (operands.length > 1) return apply(operands.map((one) => timesCopies(one, one) ?? one));
  if (!only) return apply(operands);
  const one = apply(name === 'sum' ? [asList(only)] : operands);
  return one && timesCopies(one, only);
}

/** Whether a factor may stand for the number of copies. */
function mayCount(factor: Term): boolean {
  if (isApplied(factor, '*', '/') && factor.operands.some(mayCount)) return true;
  return (
    (factor.type.form === 'integer' && !factor.through) || factor.op === 'language call' || isApplied(factor, 'sum')
  );
}

/** In what is added up, the figure of one copy of a part that has several, unless something counts the copies. */
export function singleCopyIn(part: Term, addend = part): Term | undefined {
  if (part.asWritten) return singleCopyIn(part.asWritten, addend);
  if (part.through) {
    // A duty cycle or an efficiency of the part says nothing about how many are meant.
    const isOnlyFactor =
      numeric(part.type)?.dimension === DIMENSIONLESS && numeric(addend.type)?.dimension !== DIMENSIONLESS;
    return countedPartsOf(part).length > 0 && numeric(part.type) && !isOnlyFactor ? part : undefined;
  }
  if (part.op === 'read' && part.type.form === 'list') return hasSingleCopy(part.entity) ? part : undefined;
  if (part.op === 'map') return singleCopyIn(part.operands[1]);
  const name = part.op === 'apply' && part.name;
  if (name === 'sum' || name === 'count' || (name === '*' && mayCount(part))) return undefined;
  const isList = part.op === 'list' || (part.op === 'language call' && part.name === 'joined');
  if (!isList && part.op !== 'apply' && part.op !== 'call' && part.op !== 'if') return undefined;
  return part.operands
    .slice(part.op === 'if' ? 1 : 0)
    .map((operand) => singleCopyIn(operand, isList ? operand : addend))
    .find((found) => found !== undefined);
}

const hasSingleCopy: (list: Definition) => boolean = query(
  'values',
  (list: Definition): boolean => singleCopyIn(withAllCopies(checkDefinition(list))) !== undefined,
  { onCycle: () => false },
);

/** What to write in the place of `sum(leds.power / 5 V)`. */
export function hintForSumOf(formula: Term, file: ProjectFile): string | undefined {
  const figure = singleCopyIn(formula) ?? subterms(formula).find((one) => countedPartsOf(one).length > 0);
  if (!figure?.through || !numeric(formula.type)) return undefined;
  const scales = (outer: Term): boolean =>
    outer === figure ||
    (isApplied(outer, '*') && outer.operands.some(scales)) ||
    (isApplied(outer, '/') && scales(outer.operands[0]));
  const [whole, text] = [file.excerpt(formula.at), file.excerpt(figure.at)];
  const [before, ...after] = whole.split(text);
  if (scales(formula) && after.length === 1) return `For all copies, write \`${before}sum(${text})${after[0]}\`.`;
  const mapped = after.length === 1 ? `${text}, each => ${before}each${after[0]}` : 'part, each => ...';
  return `\`${text}\` is the figure of one copy. For a formula over all of them, write \`sum(map(${mapped}))\`.`;
}
