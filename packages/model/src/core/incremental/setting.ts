import type { Entity, Item } from '../entities/entity.js';

/** The cases of one item, of which it is in exactly one at a time. */
export interface Axis {
  owner: Item;
  /** What its language calls a case. */
  noun: string;
  cases: readonly Entity[];
  /** The items that the owner inherits from. */
  bases: readonly Item[];
}

/** The cases that a computation takes items to be in. The innermost comes first, and wins. */
export interface Setting {
  axis: Axis;
  chosen: Entity;
  outer: Setting | undefined;
  /** It is written in a formula, and so holds for the heirs of the owner too. */
  isPin?: true;
}

/** Nothing, if the setting leaves the axis open. */
export function caseOn(axis: Axis, setting: Setting | undefined): Entity | undefined {
  for (let step = setting; step; step = step.outer) {
    const { owner } = step.axis;
    const { name } = step.chosen;
    if (owner === axis.owner || (step.isPin && axis.bases.includes(owner)))
      return axis.cases.find((one) => one.name === name);
  }
  return undefined;
}

/** Outermost first. */
export function stepsOf(setting: Setting | undefined): Setting[] {
  return setting ? [...stepsOf(setting.outer), setting] : [];
}
