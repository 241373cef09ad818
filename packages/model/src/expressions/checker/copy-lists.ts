import type { EntityOf, Item } from '../../core/entities/entity.js';
import { projectQuery, query } from '../../core/incremental/query.js';
import { keys } from '../../core/name-index.js';
import { ArithmeticFault } from '../../data/quantities/arithmetic-fault.js';
import { multiply, ONE, toNumber } from '../../data/quantities/real.js';
import type { NamingForm } from '../../meaning/declarations/parts.js';
import { INTEGER, listOf, type Type } from '../../meaning/types/type.js';
import { Interpreter } from '../values/interpreter.js';
import { formulaOfAttribute } from '../values/part-attributes.js';
import { elementsOf, listValue, type NumberValue, plainNumber, type Value } from '../values/value.js';
import { check } from './check.js';
import { definitionFormula, type Formula } from './formula.js';
import { BY_FORMULA } from './inherited-formulas.js';
import { propertyOf } from './property-members.js';
import { factorsIn } from './sources.js';
import { subterms, term, type Term } from './term.js';

// `leds.draw` is the figure of one LED. In `sum`, `count` and `map` it stands for that of every copy of the part.

const MOST_COPIES = 1_000_000;

export const countedPartsOf = ({ through = [] }: Term): EntityOf<'part'>[] => through.filter(({ fact }) => fact.count);

/** The same for a multiple of a part's figure, such as `2 * leds.draw`. One with a named whole number may count the copies itself. */
export function partsScaledIn(named: Term): EntityOf<'part'>[] {
  const { above } = factorsIn(named);
  const mayCount = above.some(({ type, op, through }) => type.form === 'integer' && op !== 'constant' && !through);
  const parts = mayCount ? [] : above.flatMap(countedPartsOf);
  // Generated code has no way to leave out a formula over an input.
  const isInput = (one: Term): boolean => one.op === 'variable' && one.entity.form !== 'parameter';
  return !named.through && parts.length > 0 && subterms(named).some(isInput) ? [] : parts;
}

function numberOfCopies(parts: EntityOf<'part'>[]): NumberValue {
  const form: NamingForm | undefined = parts[0].file.store.forms.get('part');
  return plainNumber(parts.map((part) => form!.copies!(part).real).reduce(multiply, ONE));
}

/** How many copies the parts make that a name leads through. */
export function copiesOf(named: Term): Term {
  if (named.op === 'at') return withPinned(named, copiesOf(named.operands[0]));
  const parts = countedPartsOf(named);
  const value = (): NumberValue => numberOfCopies(parts);
  return term(
    {
      op: 'language call',
      name: 'copies',
      application: { type: INTEGER, value, reads: () => parts, names: parts.flatMap((part) => [part.parent!, part]) },
    },
    INTEGER,
    named.at,
  );
}

function listFrom(name: string, type: Type, like: Term, operands: Term[], make: (values: Value[]) => Value[]): Term {
  const application = { type, value: (values: Value[]) => listValue(make(values)), takesRanges: true as const };
  return term({ op: 'language call', name, application }, type, like.at, operands);
}

function repeated([value, count]: Value[]): Value[] {
  const [elements, times] = [value === null ? [null] : elementsOf(value), toNumber((count as NumberValue).real)];
  if (elements.length * times > MOST_COPIES)
    throw new ArithmeticFault('limit-exceeded', 'This part has too many copies to list. Multiply by their `count`');
  return Array.from({ length: times }, () => elements).flat();
}

/** How a list takes in the copies of its parts. */
interface Copying {
  partsOf(named: Term): EntityOf<'part'>[];
  /** The elements that the parts of a name make of its value. */
  ofName(one: Term, named: Term, type: Type): Term;
  /** It only leaves elements out, so the formula means what it says. */
  keepsMeaning?: true;
  /** Nothing, if the formula's list stays the same. */
  ofFormula(formula: Formula): Term | undefined;
}

function copying(way: Omit<Copying, 'ofFormula'>): Copying {
  const ofFormula = (formula: Formula): Term | undefined => {
    const root = check(formula);
    const all = withCopiesInLists(root, how);
    return all === root ? undefined : all;
  };
  const how: Copying = { ...way, ofFormula: query('values', ofFormula, { ...BY_FORMULA, onCycle: () => undefined }) };
  return how;
}

const EACH_COPY = copying({
  partsOf: countedPartsOf,
  ofName: (one, named, type) => listFrom('each copy', type, named, [one, copiesOf(named)], repeated),
});

const ONE_IF_ANY = copying({
  partsOf: partsScaledIn,
  ofName: (one, named, type) => ifPresent(one, named, type, listValue([null])),
  keepsMeaning: true,
});

/** The elements of a value, or none of them if there are no copies of the parts that its name leads through. */
export function ifPresent(one: Term, named: Term, type: Type, unset: Value): Term {
  if (named.op === 'at' && one === named)
    return withPinned(named, ifPresent(named.operands[0], named.operands[0], type, unset));
  const parts = partsScaledIn(named);
  const value = ([own]: Value[]): Value =>
    toNumber(numberOfCopies(parts).real) === 0 ? listValue([]) : own === null ? unset : listValue(elementsOf(own));
  const application = { type, value, reads: () => parts, takesRanges: true as const };
  return { ...term({ op: 'language call', name: 'if present', application }, type, named.at, [one]), asWritten: named };
}

/** A list without the parts of which there are none. One copy of each other part decides `max` or `all`. */
export function withoutAbsent(list: Term): Term {
  const present = list.type.form === 'list' ? withAllCopies(list, ONE_IF_ANY) : list;
  return present === list ? list : { ...present, asWritten: list };
}

/** A part, or a list that is made of parts, with an element for each copy. Any other term stays as it is. */
export function withAllCopies(list: Term, how = EACH_COPY): Term {
  if (list.op === 'at') return withPinned(list, withAllCopies(list.operands[0], how));
  const one = withCopiesWithin(list, how);
  if (how.partsOf(list).length === 0) return one;
  const type = list.type.form === 'list' ? list.type : listOf(list.type);
  return how.ofName(one, list, type);
}

/** The same, but for only one copy of the parts that the list's own name leads through. */
export function withCopiesWithin(list: Term, how = EACH_COPY): Term {
  const { type, operands, through } = list;
  if (!mayHoldList(type)) return list;
  if (list.op === 'read') return readWithCopies(list, how);
  if (list.op === 'at') return withPinned(list, withCopiesWithin(list.operands[0], how));
  const standsForCopies = (one: Term): boolean => how.partsOf(one).length > 0 && one.type.form !== 'list';
  const inItsPlace = (all: Term): Term => (how.keepsMeaning ? { ...all, asWritten: list } : all);
  if (list.op === 'list' && operands.some(standsForCopies)) {
    const lists = operands.map((one) => withAllCopies(one, how));
    return inItsPlace(listFrom('joined', type, list, lists, joined));
  }
  if (list.op === 'map' && standsForCopies(operands[1])) {
    const lists = { ...list, type: listOf(type), operands: [operands[0], withAllCopies(operands[1], how)] };
    return inItsPlace(listFrom('flattened', type, list, [lists], ([value]) => joined(elementsOf(value))));
  }
  const inLists = (one: Term): Term => withCopiesInLists(one, how);
  if (list.op === 'if') return withOperands(list, [operands[0], ...operands.slice(1).map(inLists)]);
  if (list.op === 'record') return withOperands(list, operands.map(inLists));
  if (list.op === 'field' && !list.mapped) return withOperands(list, [withCopiesWithin(operands[0], how)]);
  const selection = list.op === 'member' ? memberWithCopies(list, how) : list;
  const selectsEnd = list.op === 'apply' && list.name.startsWith('.');
  const keepsElements =
    selectsEnd || list.op === 'filter' || list.op === 'to list' || ('mapped' in list && list.mapped);
  if (!keepsElements) return selection;
  const source = (through && operands[0].through ? withCopiesWithin : withAllCopies)(operands[0], how);
  return list.op === 'to list' && source !== operands[0]
    ? source
    : withOperands(selection, [source, ...operands.slice(1)]);
}

/** The number of copies may differ by case too, so it is taken inside the pin. */
export function withPinned(pin: Term, figure: Term): Term {
  return figure === pin.operands[0] ? pin : { ...pin, type: figure.type, through: figure.through, operands: [figure] };
}

const joined = (values: readonly Value[]): Value[] =>
  values.flatMap((value) => (value === null ? [null] : elementsOf(value)));

const mayHoldList = ({ form }: Type): boolean => form === 'list' || form === 'record';

/** A single figure or record stays one. */
const withCopiesInLists = (one: Term, how: Copying): Term =>
  (one.type.form === 'list' ? withAllCopies : withCopiesWithin)(one, how);

const withOperands = (like: Term, operands: Term[]): Term =>
  operands.every((one, i) => one === like.operands[i]) ? like : { ...like, operands };

/** The formula is evaluated as it is written first, so that its own faults are reported there. */
function valueWithCopies(formula: Formula | undefined, asWritten: Value, how: Copying): Value {
  const all = asWritten !== null && formula && how.ofFormula(formula);
  return all ? new Interpreter(formula.file, {}).value(all) : asWritten;
}

/** Without any, no formula behind a name needs a second look. */
export const hasParts = projectQuery((store) =>
  store.libraries().some((library) => store.index.get(library, keys.holding('part')).length > 0),
);

function readWithCopies(list: Term & { op: 'read' }, how: Copying): Term {
  if (!hasParts(list.entity.file.store)) return list;
  const formula = definitionFormula(list.entity);
  return how.ofFormula(formula) ? { ...list, withCopies: (value) => valueWithCopies(formula, value, how) } : list;
}

/** Which item's list is read may show only when the formula runs, as in `sum(satisfiedBy.draws)`. */
function memberWithCopies(list: Term & { op: 'member' }, how: Copying): Term {
  const { member } = list;
  const { form, name, file } = member.entity;
  if (!mayHoldList(member.type) || file.builtIn || (form !== 'property' && form !== 'attribute')) return list;
  if (!hasParts(file.store)) return list;
  const formulaIn = (item: Item): Formula | undefined => {
    if (form === 'attribute') return formulaOfAttribute(item, name);
    const property = propertyOf(item, name);
    return property && definitionFormula(property);
  };
  const read = (item: Item): Value => valueWithCopies(formulaIn(item), member.read(item), how);
  return { ...list, member: { ...member, read } };
}
