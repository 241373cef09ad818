import type { Entity } from '../../core/entities/entity.js';
import type { ProjectFile } from '../../core/project-file.js';
import { DIMENSIONLESS } from '../../data/quantities/dimension.js';
import { isInteger, toNumber } from '../../data/quantities/real.js';
import { numeric } from '../../meaning/types/type.js';
import { checkDefinition } from '../checker/check.js';
import { copiesOf, countedPartsOf } from '../checker/copy-lists.js';
import type { Checked } from '../checker/language-functions.js';
import { factorsIn, isApplied } from '../checker/sources.js';
import { isFaulty, subterms, type Term } from '../checker/term.js';
import { valueOrNothing } from './failure.js';
import { interpret } from './interpreter.js';
import { elementsOf, isNumber, type Value } from './value.js';

/** A place where a formula reads the figure of one copy of a part. */
export interface CopiesTaken {
  figure: Checked;
  /** How many copies there are. */
  copies: number;
  /** The whole numbers that multiply the figure. They may stand for the copies. */
  factors: number[];
  /** One of these is a written `1`, which says that one copy is meant. */
  meansOne: boolean;
  addedBy?: '+' | 'sum';
}

type Setting = Omit<CopiesTaken, 'figure' | 'copies'>;

/**
 * This is no part of evaluating the formula, because the count of a part may itself rest on the figure of one copy.
 * @param component The formulas of its properties count as if they stood in the place of their names.
 */
export function copiesTakenIn(root: Term, file: ProjectFile, component?: Entity): CopiesTaken[] {
  const valueOf = (part: Term): Value | undefined =>
    valueOrNothing(file.store.engine.isolated(() => interpret(part, file)).result);
  const wholeValueOf = (part: Term): number | undefined => {
    const value = valueOf(part);
    const isWhole = isNumber(value) && !value.range && value.units.length === 0 && isInteger(value.real);
    return isWhole ? toNumber(value.real) : undefined;
  };
  const followed = new Set<Entity>();

  function within(part: Term, setting: Setting): CopiesTaken[] {
    const { operands } = part;
    const apart = { ...setting, addedBy: undefined };
    const inAll = (terms: readonly Term[], how = setting): CopiesTaken[] => terms.flatMap((one) => within(one, how));
    if (isFaulty(part)) return [];
    if (part.through) {
      const copies = countedPartsOf(part).length > 0 ? wholeValueOf(copiesOf(part)) : 1;
      const isFigure = numeric(part.type) || part.type.form === 'boolean';
      return isFigure && copies !== undefined ? [{ ...setting, figure: part, copies }] : [];
    }
    switch (part.op) {
      case 'read':
        if (!component || part.entity.parent !== component || followed.has(part.entity)) return [];
        followed.add(part.entity);
        return within(checkDefinition(part.entity), setting);
      case 'if': {
        const condition = valueOf(operands[0]);
        const branches = typeof condition === 'boolean' ? [operands[condition ? 1 : 2]] : operands.slice(1);
        return [...within(operands[0], apart), ...inAll(branches)];
      }
      case 'and':
      case 'or':
      case 'implies':
        return inAll(valueOf(operands[0]) === (part.op === 'or') ? [operands[0]] : operands, apart);
      case 'text':
        return [];
      // What reads a list takes in the copies of the parts that stand in it by name.
      case 'list':
      case 'to list':
      case 'map':
        return inAll(operands.filter(({ through }) => !through));
      case 'language call':
        if (part.asWritten && elementsOf(valueOf(part) ?? null).length === 0) return [];
        return inAll(operands.filter(({ through }) => !through));
      case 'apply':
        if (part.name === '*' || part.name === '/') return inProduct(part, setting);
        if (part.name === 'sum') return inAll(operands, { ...setting, addedBy: 'sum' });
        if (part.name === '+') return inAll(operands, { ...setting, addedBy: setting.addedBy ?? '+' });
        return part.name === 'count' ? [] : inAll(operands, apart);
      default:
        return inAll(operands);
    }
  }

  function inProduct(product: Term, outer: Setting): CopiesTaken[] {
    const { above, below } = factorsIn(product);
    const setting = { ...outer, factors: [...outer.factors] };
    for (const factor of above.filter(({ through }) => !through)) {
      const isPlain = numeric(factor.type)?.dimension === DIMENSIONLESS;
      const whole = isPlain ? wholeValueOf(factor) : undefined;
      if (whole !== undefined) setting.factors.push(whole);
      else if (factor.type.form === 'integer' || (isApplied(factor, 'sum') && hasCountedParts(factor))) return [];
      setting.meansOne ||= whole === 1 && factor.op === 'constant';
    }
    // The `1` of `1 / rate` says nothing about copies.
    const inDivisor = { factors: setting.factors.filter((factor) => factor !== 1), meansOne: outer.meansOne };
    return [...above.flatMap((one) => within(one, setting)), ...below.flatMap((one) => within(one, inDivisor))];
  }

  return within(root, { factors: [], meansOne: false });
}

export const hasCountedParts = (root: Term): boolean => subterms(root).some((one) => countedPartsOf(one).length > 0);
