import { childrenOf, type Entity, type Item } from '../../../core/entities/entity.js';
import type { ProjectFile } from '../../../core/project-file.js';
import { allOf } from '../../../data/condition.js';
import { check, checkDefinition } from '../../../expressions/checker/check.js';
import type { Formula } from '../../../expressions/checker/formula.js';
import { itemsOfKind } from '../../../expressions/checker/items-of-kind.js';
import { propertyOf } from '../../../expressions/checker/property-members.js';
import { type Definition, isFaulty, type Term } from '../../../expressions/checker/term.js';
import { Failure } from '../../../expressions/values/failure.js';
import { interpret } from '../../../expressions/values/interpreter.js';
import { is, type Value } from '../../../expressions/values/value.js';
import { specialisationOf } from '../../../meaning/declarations/part-bodies.js';
import { isEnumOfCases } from '../../../meaning/declarations/axes.js';
import { alternativesOf, presenceOf } from '../../../meaning/presence/presence.js';
import { caseVariation } from './choices.js';
import { distinctConditions } from './distinct-conditions.js';
import { elementsIn, fromEach, where, whereSet } from './each-value.js';
import { type Formulas, memberOf, whereLive } from './members.js';
import { after, applied, quantified } from './operations.js';
import { conditionOf } from './outcomes.js';
import { componentOf, fromItem, itemNamed, type Part, throughParts } from './parts.js';
import { copiesOf, times, totalOf } from './totals.js';
import { ABSENT, choice, firstOf, fixed, list, under, unknown, type Variation } from './variation.js';

/** Terms in one formula, with the bodies of the functions that it calls. */
const MOST_TERMS = 500_000;

/** @param self The item that it is tried on. */
export function expand(formula: Formula, formulas: Formulas, self?: Item): Variation {
  const [root, holder] = [check(formula), formula.heir ?? formula.within];
  if (isFaulty(root)) return unknown(holder && (self ? [holder, self] : [holder]));
  return new Expansion(formula.file, formulas, self).of(root, new Map());
}

type Variables = ReadonlyMap<Entity, Variation>;

/** Follows the interpreter, with a variation wherever that has a value. */
class Expansion {
  private terms = 0;
  private readonly calls: Entity[] = [];

  constructor(
    private readonly file: ProjectFile,
    private formulas: Formulas,
    private readonly self: Item | undefined,
  ) {}

  of(term: Term, variables: Variables): Variation {
    if (++this.terms > MOST_TERMS) return unknown(undefined);
    const operands = (): Variation[] => term.operands.map((operand) => this.of(operand, variables));
    switch (term.op) {
      case 'constant':
        if (!is(term.value, 'item')) return fixed(term.value);
        return term.through?.length ? throughParts(term.through, componentOf) : itemNamed(term.value.item);
      case 'read':
        return this.read(term);
      case 'variable':
        return variables.get(term.entity) ?? unknown([]);
      case 'self':
        return fixed(this.self ? { form: 'item', item: this.self } : null);
      case 'member':
        return this.select(term, operands()[0]);
      case 'list':
        return list(operands().map((value) => ({ when: true, value })));
      case 'call':
        return this.call(term.entity, operands());
      case 'all':
      case 'any':
      case 'filter':
      case 'map':
        return this.overElements(term, variables);
      case 'at':
        return this.pinned(term, variables);
      case 'language call':
        return this.languageCall(term, variables, operands);
      default:
        return applied(term, operands(), this.file);
    }
  }

  private read(term: Term & { op: 'read' }): Variation {
    const { entity, through = [] } = term;
    if (term.withCopies) return this.inTheWhole(term, [entity, ...through]);
    if (through.length > 0 && specialisationOf(through.at(-1)!) === entity.parent) {
      const figureOf = (item: Item): Variation => {
        const property = propertyOf(item, entity.name);
        return property ? this.formulas.ofDefinition(property) : ABSENT;
      };
      return throughParts(through, (part) => fromItem(componentOf(part), part, figureOf));
    }
    const alternatives = alternativesOf(entity) as readonly Definition[];
    if (entity.origin && alternatives.length > 1) return unknown([entity.parent!]);
    return firstOf(
      (entity.origin ? [entity] : alternatives).map((one) => ({
        when: presenceOf(one),
        value: this.formulas.ofDefinition(one),
      })),
    );
  }

  private select(term: Term & { op: 'member' }, target: Variation): Variation {
    const { store } = this.file;
    const ofOwner = (owner: Value): Variation => {
      if (is(owner, 'item')) return memberOf(owner.item, term.member, this.formulas);
      return term.member.entity.name === 'verdict'
        ? unknown([])
        : applied({ ...term, mapped: false }, [fixed(owner)], this.file);
    };
    if (!term.mapped) return fromEach(target, store, ofOwner);
    const members = elementsIn(target, store)?.map(({ when, value }) => ({
      when,
      value: fromEach(value, store, ofOwner),
    }));
    if (!members) return unknown(undefined, [target]);
    const flat = members.map(({ when, value }) => {
      if (term.member.type.form === 'list')
        return under(when, elementsIn(value, store) ?? [{ when: true, value: unknown([], [value]) }]);
      const isSet = whereSet(value, store);
      return [isSet === undefined ? { when, value: unknown([], [value]) } : { when: allOf([when, isSet]), value }];
    });
    return list(flat.flat(), list(members, target));
  }

  private pinned(term: Term & { op: 'at' }, variables: Variables): Variation {
    const outer = this.formulas;
    this.formulas = outer.pinned({ axis: term.axis, chosen: term.chosen });
    const result = this.of(term.operands[0], variables);
    this.formulas = outer;
    return result;
  }

  private call(callee: Entity & { form: 'function' }, operands: Variation[]): Variation {
    const body = checkDefinition(callee);
    if (isFaulty(body) || this.calls.includes(callee)) return unknown([callee], operands);
    this.calls.push(callee);
    const result = this.of(
      body,
      new Map(childrenOf(callee, 'parameter').map((parameter, at) => [parameter, operands[at]])),
    );
    this.calls.pop();
    return result;
  }

  private overElements(term: Term & { op: 'all' | 'any' | 'filter' | 'map' }, variables: Variables): Variation {
    const { op, parameter, operands } = term;
    const source = this.of(operands[0], variables);
    const elements = elementsIn(source, this.file.store);
    if (!elements) return unknown(undefined, [source]);
    const results = elements.map(({ when, value }) => ({
      when,
      value: this.of(operands[1], new Map(variables).set(parameter, value)),
    }));
    if (op === 'map') return list(results, source);
    if (op !== 'filter') {
      const verdict = quantified(
        op,
        results.map(({ when, value }) => choice(when, value, fixed(op === 'all'))),
      );
      return after(source, verdict, term.type);
    }
    const kept = results.map(
      ({ value }) =>
        conditionOf(value, distinctConditions.of(this.file.store)) ??
        where(value, this.file.store, (one) => one === true),
    );
    const tried = list(results, source);
    if (!kept.every((one) => one !== undefined)) return unknown([], [tried]);
    return list(
      elements.map(({ when, value }, at) => ({ when: allOf([when, kept[at]]), value })),
      tried,
    );
  }

  private languageCall(
    term: Term & { op: 'language call' },
    variables: Variables,
    operands: () => Variation[],
  ): Variation {
    const [{ application, type }, { formulas }] = [term, this];
    if (type.form === 'enum' && isEnumOfCases(type.entity) && application.names)
      return caseVariation(application.names[0] as Item, formulas.pins);
    if (application.sumOverParts) {
      const ofComponent = (figures: readonly Entity[]): Variation => {
        const values = (figures as Definition[]).map((figure) => formulas.ofDefinition(figure));
        const own = application.variables?.map((variable, at) => [variable, values[at]] as const);
        return own ? this.of(term.operands[0], new Map([...variables, ...own])) : values[0];
      };
      return totalOf(application.sumOverParts, type, formulas, ofComponent);
    }
    if (type.form === 'list' && type.element.form === 'item' && term.name === 'items' && application.reads) {
      const items = itemsOfKind(type.element.kinds[0], this.file);
      return list(items.map((item) => ({ when: whereLive(item, formulas), value: fixed({ form: 'item', item }) })));
    }
    const counted = term.name === 'copies' ? (application.reads?.() as Part[] | undefined) : undefined;
    if (counted)
      return counted
        .map((part) => throughParts([part], (one) => copiesOf(one, formulas)))
        .reduce((a, b) => times(a, b, type));
    if (application.variables) return this.inTheWhole(term, undefined);
    const given = operands();
    const result = applied(term, given, this.file);
    // The whole has no value for what differs between configurations, so a failure shows that it reads such a thing.
    const isFound = result.form === 'fixed' ? !(result.value instanceof Failure) : !application.reads;
    return isFound ? result : unknown(application.reads?.(), given);
  }

  private inTheWhole(term: Term, restsOn: Entity[] | undefined): Variation {
    const value = this.file.store.engine.isolated(() => interpret(term, this.file)).result;
    return value instanceof Failure ? unknown(restsOn) : fixed(value);
  }
}
