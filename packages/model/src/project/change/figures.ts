import { type Entity, type EntityOf, type Item, membersOf } from '../../core/entities/entity.js';
import { numberKey } from '../../expressions/values/number-key.js';
import { caseLabels, describeCases, figureOf } from '../../expressions/values/case-text.js';
import type { ByCase } from '../../expressions/values/each-case.js';
import type { Comparison } from '../../expressions/values/comparison.js';
import type { Constraint } from '../../expressions/values/constraints.js';
import { formatValue } from '../../expressions/values/value-text.js';
import { formatValuesApart } from '../../expressions/values/values-apart.js';
import { is, type Value } from '../../expressions/values/value.js';
import { allMembersOf } from '../../meaning/declarations/inheritance.js';
import { specialisationOf } from '../../meaning/declarations/part-bodies.js';
import { shownMembersOf } from '../contributions.js';
import type { Project } from '../project.js';
import type { Counterparts } from './counterparts.js';
import { meaningOf } from './written-fields.js';

/** A constant, a property or an item's computed member that comes out differently. */
export interface ValueChange {
  entity: Entity;
  /** `Computer.mass`, `HAZ-1.probability` */
  name: string;
  /** As shown. Absent where it rests on a fault. */
  before: string | undefined;
  after: string | undefined;
}

/** A comparison in a `require`, one of whose sides comes out differently. */
export interface MarginChange {
  item: Item;
  /** Where it was measured, if it reads a test's measurement and the result says so. */
  environment: Item | undefined;
  /** The comparison as it is written now. */
  condition: string;
  before: Comparison;
  after: Comparison;
}

interface Placed {
  comparison: Comparison;
  environment: Item | undefined;
  /** The environment, under a name that both projects share. */
  where: string;
}

export class Figures {
  constructor(
    private readonly before: Project,
    private readonly after: Project,
    private readonly counterparts: Counterparts,
  ) {}

  valueChange(old: Entity, entity: Entity): ValueChange[] {
    const [olds, news] = [figuresOf(this.before, old), figuresOf(this.after, entity)];
    if (old.form === 'item' && entity.form === 'item') this.addInherited([old, olds], [entity, news]);
    const show = (values: Values | undefined): string | undefined => values && describeCases(values);
    const only = (values: Values | undefined): Value | undefined => values && figureOf(values).value;
    return [...new Set([...news.keys(), ...olds.keys()])].flatMap((suffix) => {
      const [before, after] = [olds.get(suffix), news.get(suffix)];
      if (this.keyOfCases(before) === this.keyOfCases(after)) return [];
      const [one, other] = [only(before), only(after)];
      const isPair = one !== undefined && other !== undefined;
      const [was, now] = isPair ? formatValuesApart(one, other) : [show(before), show(after)];
      return { entity, name: entity.id + suffix, before: was, after: now };
    });
  }

  /** The properties that both have, and that either inherits. The others are declarations, and are compared as those. */
  private addInherited([old, olds]: [Item, FigureTable], [item, news]: [Item, FigureTable]): void {
    const earlier = propertiesIn(old);
    for (const [suffix, property] of propertiesIn(item)) {
      const before = earlier.get(suffix);
      if (!before || !(before.origin ?? property.origin)) continue;
      olds.set(suffix, valuesOf(this.before, before));
      news.set(suffix, valuesOf(this.after, property));
    }
  }

  /** Comparisons that read the same are paired first. The rest are paired in order, if they are equally many. */
  marginChanges(old: Item, item: Item): MarginChange[] {
    if (membersOf(item, 'constraint').length === 0) return [];
    const earlier = this.comparisons(this.before, old);
    const pairs = [...this.comparisons(this.after, item)].map(([key, after]) => {
      const before = earlier.get(key);
      earlier.delete(key);
      return { before, after };
    });
    const [left, lone] = [[...earlier.values()], pairs.filter(({ before }) => !before)];
    if (left.length === lone.length) for (const [index, pair] of lone.entries()) pair.before = left[index];
    const sides = ({ actual, limit }: Comparison): string => `${this.keyOf(actual)} ${this.keyOf(limit)}`;
    return pairs.flatMap(({ before, after }) => {
      if (!before || before.where !== after.where || sides(before.comparison) === sides(after.comparison)) return [];
      const { comparison, environment } = after;
      const condition = item.file.excerpt(comparison.span);
      return { item, environment, condition, ...toldApart(before.comparison, comparison) };
    });
  }

  private comparisons(project: Project, item: Item): Map<string, Placed> {
    const { identify } = this.counterparts;
    const found = new Map<string, Placed>();
    const add = ({ fact, comparisons }: Constraint, environment?: Item): void => {
      const where = environment ? identify(environment) : '';
      const meaning = meaningOf(project, item.file, [fact], identify);
      for (const comparison of comparisons) {
        // Only the deciding comparisons are given, so each is known by its place among all that are written.
        const preceding = item.file.excerpt({ start: fact.start, end: comparison.span.start });
        const place = preceding.split(/\b(?:and|then|else)\b/).length;
        found.set(`${meaning} ${place} ${where}`, { comparison, environment, where });
      }
    };
    for (const constraint of project.constraints(item)) add(constraint);
    for (const { constraints, environment } of project.results(item))
      for (const constraint of constraints) if (constraint.measured) add(constraint, environment);
    return found;
  }

  /** A figure that is the same in every case has not changed by reading one. */
  private keyOfCases(values: Values | undefined): string {
    const keys = values?.cases.map(({ result }) => this.keyOf(result)) ?? [''];
    if (keys.every((key) => key === keys[0])) return keys[0];
    return JSON.stringify(
      caseLabels(values!)
        .map((label, i) => `${label} ${keys[i]}`)
        .sort(),
    );
  }

  /** Equal for equal values of the two projects, in whatever units they are written. */
  private keyOf(value: Value | undefined): string {
    if (value === undefined) return '';
    if (is(value, 'number')) return JSON.stringify(numberKey(value));
    if (is(value, 'item')) return this.counterparts.identify(value.item);
    if (is(value, 'list')) return JSON.stringify(value.elements.map((element) => this.keyOf(element)));
    if (!is(value, 'record')) return JSON.stringify(formatValue(value));
    return JSON.stringify([...value.fields].map(([name, field]) => `${name} ${this.keyOf(field)}`).sort());
  }
}

/** Where a changed comparison would read as before, its sides get more digits. */
function toldApart(before: Comparison, after: Comparison): Pick<MarginChange, 'before' | 'after'> {
  if (before.actualText !== after.actualText || before.demand !== after.demand) return { before, after };
  const actuals = formatValuesApart(before.actual, after.actual);
  const limits = formatValuesApart(before.limit, after.limit);
  const retold = (comparison: Comparison, side: number): Comparison => {
    const actualText = actuals[0] === actuals[1] ? comparison.actualText : actuals[side];
    const limitText = limits[0] === limits[1] ? comparison.limitText : limits[side];
    return {
      ...comparison,
      actualText,
      limitText,
      demand: comparison.demand.replace(comparison.limitText, () => limitText),
    };
  };
  return { before: retold(before, 0), after: retold(after, 1) };
}

/** By what follows the entity's name in theirs. */
type FigureTable = Map<string, Values>;

type Values = ByCase<Value | undefined>;

function valuesOf(project: Project, entity: EntityOf<'constant' | 'property'>): Values {
  return project.inEachCase(() => project.valueOf(entity));
}

/** Its properties, and those in the bodies of its parts. */
function propertiesIn(item: Item): Map<string, EntityOf<'property'>> {
  const found = new Map<string, EntityOf<'property'>>();
  const holders = [item];
  for (const holder of holders) {
    for (const member of allMembersOf(holder)) {
      if (member.form === 'property') found.set(member.id.slice(item.id.length), member);
      const body = member.form === 'part' ? specialisationOf(member) : undefined;
      if (body?.parent === member) holders.push(body);
    }
  }
  return found;
}

function figuresOf(project: Project, entity: Entity): FigureTable {
  if (entity.form === 'constant' || entity.form === 'property') return new Map([['', valuesOf(project, entity)]]);
  return new Map(
    entity.form === 'item' ? shownMembersOf(entity).map(({ member, values }) => [`.${member.name}`, values]) : [],
  );
}
