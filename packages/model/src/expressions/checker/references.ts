import type { Entity, EntityOf } from '../../core/entities/entity.js';
import { finding } from '../../core/finding.js';
import { closestName } from '../../data/closest-name.js';
import type { Expression, MemberExpression } from '../../data/facts/expressions.js';
import { nameChain } from '../../data/facts/name-chain.js';
import type { Name, QualifiedName } from '../../data/facts/source.js';
import { quoted } from '../../data/phrases.js';
import { listed } from '../../data/prose.js';
import { builtInUnit } from '../../data/quantities/unit.js';
import { attributeFor } from '../../meaning/declarations/attributes.js';
import { declaredAs } from '../../meaning/declarations/axes.js';
import { mayLackMembers, memberNamed, membersByName } from '../../meaning/declarations/inheritance.js';
import { specialisationOf } from '../../meaning/declarations/part-bodies.js';
import { type Accepts, enclosing, lookUp } from '../../meaning/names/lookup.js';
import { record, type Wanted } from '../../meaning/names/resolve.js';
import { fieldsOf } from '../../meaning/types/records.js';
import { commonType } from '../../meaning/types/relations.js';
import { ERROR, formatType, listOf, NONE, numeric, type Type } from '../../meaning/types/type.js';
import { declaredType, type Typed } from '../../meaning/types/written-type.js';
import { axisNamed, readCase, selectCase } from './case-members.js';
import { checkDefinition, typeOfDefinition } from './check.js';
import type { Checker, Variable } from './checker.js';
import { typeOfItem } from './formula.js';
import { type ItemMember, itemMembers } from './item-members.js';
import { piEntity, piTerm } from './pi.js';
import { propertyMember } from './property-members.js';
import { NUMBER_MEMBERS, selectFromNumber } from './ranges.js';
import { sourceOf } from './sources.js';
import { faulty, term, type Term } from './term.js';
import { isSupplied, variableForm } from './variables.js';

const VALUE_FORMS = new Set(['item', 'constant', 'property', 'part', 'port', 'measure', 'parameter', 'literal']);

export const isValue: Accepts = ({ form }) => VALUE_FORMS.has(form);

const innermost = (type: Type): Type => (type.form === 'list' ? innermost(type.element) : type);

/** Whether an expression is a bare name, or a list of them, that only an expected type can explain. */
export function needsHint(checker: Checker, expression: Expression): boolean {
  if (expression.form === 'list') return expression.elements.length > 0 && needsHint(checker, expression.elements[0]);
  if (expression.form !== 'name') return expression.form === 'record' || expression.form === 'external';
  if (variableNamed(checker, expression) || memberOfSelf(checker, [expression])) return false;
  return (
    lookUp([expression], checker.formula, isValue).outcome === 'missing' && !axisNamed(expression, checker.formula)
  );
}

export function inferMember(checker: Checker, expression: MemberExpression, hints: readonly Type[]): Term {
  const path = nameChain(expression);
  if (path) return inferName(checker, path, expression, hints);
  return selectMember(checker, checker.infer(expression.target), expression);
}

/** The first segments of `a.b.c` name something. Those after it select members of its value. */
export function inferName(checker: Checker, path: QualifiedName, whole: Expression, hints: readonly Type[]): Term {
  const prefixes = [whole];
  while (prefixes[0].form === 'member') prefixes.unshift(prefixes[0].target);
  const local = inferLocal(checker, path, prefixes[0], path.length === 1 ? hints : []);
  let [result, used] = local ? [local, 1] : inferDeclared(checker, path, prefixes, hints);
  for (; used < path.length; used++)
    result = leadingThrough(result.through, selectMember(checker, result, prefixes[used] as MemberExpression));
  return result;
}

function leadingThrough(parts: Term['through'], named: Term): Term {
  return parts?.length ? Object.assign(named, { through: [...parts, ...(named.through ?? [])] }) : named;
}

function variableNamed({ variables, supplied }: Checker, name: Name): Variable | undefined {
  return variables.findLast(({ entity }) => entity.name === name.text) ?? supplied?.(name);
}

/** The member that the first segment of a name is. */
function memberOfSelf({ formula }: Checker, path: QualifiedName): ItemMember | undefined {
  const [{ text }] = path;
  // In `limit: limit`, the second can only mean something further out.
  if (!formula.self || formula.attribute === text) return undefined;
  const member = itemMembers(formula.self, formula.file).get(text);
  const isDefault = formula.within?.form === 'attribute';
  if (member ? !isDefault && !member.yields : formula.self.item && !isDefault) return member;
  // Here a project's own declaration comes first, as it did before such a member could be read.
  const readings = member || isDefault ? [[path[0]], path] : [[path[0]]];
  if (readings.some((name) => lookUp(name, formula, isValue, true).outcome !== 'missing')) return undefined;
  if (member && !member.yields) return member;
  const property = propertyMember(formula.self, text, formula.file);
  if (property || member || formula.within?.form !== 'attribute') return property ?? member;
  // A property that only other items have is `none` here, as an attribute that is not set is.
  return propertyMember({ form: 'item', kinds: attributeFor(formula.within).on }, text, formula.file);
}

/** A lambda's parameter, a literal of the expected enum, or a member of the item at hand. */
function inferLocal(checker: Checker, path: QualifiedName, at: Expression, hints: readonly Type[]): Term | undefined {
  const [name] = path;
  const { engine, formula } = checker;
  const variable = variableNamed(checker, name);
  if (variable) {
    engine.refer(name, variable.standsFor ?? variable.entity);
    return term({ op: 'variable', entity: variable.entity }, variable.type, at);
  }
  const near = enclosing(name.text, formula, isValue);
  if (near[0]?.form === 'parameter') return undefined;
  for (const hint of hints.map(innermost)) {
    const literal = hint.form === 'enum' ? hint.entity.members?.get(name.text)?.[0] : undefined;
    const kind =
      hint.form === 'text' && hint.kindName
        ? lookUp([name], formula, ({ form }) => form === 'kind').chain[0]
        : undefined;
    if (literal || kind) engine.refer(name, literal ? declaredAs(literal) : kind!);
    if (literal) return termFor(checker, literal, at);
    if (kind) return term({ op: 'constant', value: kind.name }, hint, at);
  }
  const member = near.length > 0 ? undefined : memberOfSelf(checker, path);
  if (!member || !formula.self) return undefined;
  engine.refer(name, member.entity);
  const { item } = formula.self;
  const self = term(item ? { op: 'constant', value: { form: 'item', item } } : { op: 'self' }, formula.self, at);
  return term({ op: 'member', member, mapped: false }, member.type, at, [self]);
}

function inferDeclared(
  checker: Checker,
  path: QualifiedName,
  prefixes: Expression[],
  hints: readonly Type[],
): [Term, number] {
  const { formula, engine } = checker;
  const lookup = lookUp(path, formula, isValue, true);
  const failed: [Term, number] = [faulty(prefixes[path.length - 1]), path.length];
  const expected = hints.map(innermost);
  if (lookup.outcome === 'missing' && lookup.chain.length === 0 && path[0].text === 'pi') {
    engine.refer(path[0], piEntity(formula.file));
    return [piTerm(prefixes[0]), 1];
  }
  if (lookup.outcome === 'missing' && path.length === 1) {
    const axis = axisNamed(path[0], formula);
    if (axis) return [readCase(checker, axis, path[0], prefixes[0]), 1];
    // It may well be a literal of a type that is itself at fault, or a member that a syntax error hides.
    const broken = expected.some((hint) => hint.form === 'error' || (hint.form === 'enum' && hint.entity.fact.broken));
    if (broken || (formula.self?.item && mayLackMembers(formula.self.item))) return failed;
    const wanted = expected.find((hint) => hint.form === 'enum');
    if (wanted) {
      engine.report(unknownLiteral(path[0], wanted.entity));
      return failed;
    }
  }
  const chain = record(lookup, path, formula, wantedValue(checker, expected));
  if (!chain) return failed;
  const found = termFor(checker, chain[chain.length - 1], prefixes[chain.length - 1]);
  const parts = chain.filter((entity) => entity.form === 'part');
  return [leadingThrough(parts, found), chain.length];
}

function unknownLiteral(name: Name, { id, children }: EntityOf<'enum'>): ReturnType<typeof finding> {
  const literals = children.map((literal) => literal.name);
  return finding('unresolved-reference', name, `${id} has no value named ${quoted(name.text)}`, {
    hint: `Its values are ${listed(literals.map(quoted), 'and', 12)}.`,
    suggest: () => closestName(name.text, literals),
  });
}

function wantedValue(checker: Checker, expected: readonly Type[]): Wanted {
  const { formula, variables } = checker;
  const locals = (): string[] => [
    ...variables.map(({ entity }) => entity.name),
    ...(formula.self ? itemMembers(formula.self, formula.file).keys() : []),
  ];
  const exists = (text: string): boolean =>
    /^\d/.test(text) ||
    locals().includes(text) ||
    lookUp([{ text, start: 0, end: 0 }], formula, isValue).outcome !== 'missing';
  const hint = (name: string): string | undefined => {
    if (name === 'π') return 'Write `pi`';
    if (name === 'e' && /\be ?\^/.test(formula.file.excerpt(formula.expression))) return 'Write `exp(x)` for `e ^ x`';
    const parts = name.split('-');
    const cuts = parts.slice(1, 10).map((_, i) => [parts.slice(0, i + 1).join('-'), parts.slice(i + 1).join('-')]);
    const operands = [...cuts, parts].find((pieces) => pieces.length > 1 && pieces.every(exists));
    // An ID such as SYS-12 is more likely a slip than a subtraction.
    const spaced = operands ?? (parts.length === 2 && parts.every((part) => /^\p{Ll}/u.test(part)) ? parts : undefined);
    if (spaced) return `To subtract, put spaces around the minus sign: ${quoted(spaced.join(' - '))}`;
    if (formula.expression.form === 'name') {
      const isText = expected.some((type) => type.form === 'text' && !type.kindName);
      return isText ? 'If it is text, put it in double quotes' : undefined;
    }
    return builtInUnit(name) && /\d ?\S* ?\/ ?\(?\p{L}/u.test(formula.file.excerpt(formula.expression))
      ? 'If it is a unit, it must follow a number, without spaces or brackets: `5 km/h`, `2 W/m/K`, `1e-9 h^-1`'
      : undefined;
  };
  return { accepts: isValue, noun: 'value or item', extra: locals, hint };
}

function termFor(checker: Checker, entity: Entity, at: Expression): Term {
  switch (entity.form) {
    case 'constant':
    case 'property': {
      const read = term({ op: 'read', entity }, typeOfDefinition(entity), at);
      // After `property main = leds`, `main` is another name for the part.
      return read.type.form === 'item' ? leadingThrough(checkDefinition(entity).through, read) : read;
    }
    case 'literal':
      return term(
        { op: 'constant', value: { form: 'literal', literal: entity } },
        { form: 'enum', entity: entity.parent as EntityOf<'enum'> },
        at,
      );
    case 'item':
    case 'part': {
      const item = entity.form === 'item' ? entity : specialisationOf(entity);
      return item ? term({ op: 'constant', value: { form: 'item', item } }, typeOfItem(item), at) : faulty(at);
    }
    default: {
      const { formula } = checker;
      const hasValue = entity.form === 'parameter' ? entity.parent === formula.within : isSupplied(entity, formula);
      if (hasValue) return term({ op: 'variable', entity }, declaredType(entity as Typed) ?? ERROR, at);
      const advice = variableForm(entity)?.advice;
      checker.report('type-mismatch', at, `${quoted(entity.name)} has no value here${advice ? `. ${advice}` : ''}`);
      return faulty(at);
    }
  }
}

/** `value.name`. On a list it goes over the elements. */
function selectMember(checker: Checker, target: Term, at: MemberExpression): Term {
  const { name } = at;
  const mapped = target.type.form === 'list';
  const owner = target.type.form === 'list' ? target.type.element : target.type;
  const resultType = (type: Type): Type => (mapped && type.form !== 'list' ? listOf(type) : type);
  const unknown = (what: string, names: string[], hint?: string): Term => {
    const message = `${owner.form === 'item' && owner.item ? owner.item.id : formatType(owner)} has no ${what} named ${quoted(name.text)}`;
    const [before, after] = name.text.split(/-(.*)/);
    const subtraction =
      after !== undefined && names.includes(before)
        ? `. To subtract, put spaces around the minus sign: \`${before} - ${after}\``
        : '';
    checker.report('unresolved-reference', name, message + subtraction, {
      hint,
      suggest: () => (subtraction ? undefined : closestName(name.text, names)),
    });
    return faulty(at, [target]);
  };

  if (owner.form === 'error' || name.text === '') return faulty(at, [target]);
  if (owner.form === 'record') {
    const { byName, complete } = fieldsOf(owner);
    const field = byName.get(name.text);
    if (!field) return complete ? unknown('field', [...byName.keys()]) : faulty(at, [target]);
    if (field.entity) checker.engine.refer(name, field.entity);
    return term({ op: 'field', name: name.text, mapped }, resultType(field.type), at, [target]);
  }
  if (numeric(owner))
    return NUMBER_MEMBERS.has(name.text)
      ? selectFromNumber(checker, target, owner, at)
      : unknown(
          'member',
          [...NUMBER_MEMBERS.keys()],
          'A number has `.min`, `.max` and `.nominal`. Functions stand before their arguments, as in `count(list)`.',
        );
  if (owner.form !== 'item')
    return unknown(
      'member',
      [],
      mapped || owner.form === 'text' ? 'Functions stand before their arguments, as in `count(list)`.' : undefined,
    );
  const members = itemMembers(owner, checker.formula.file);
  const named = members.get(name.text);
  const member =
    named && !named.yields ? named : (propertyMember(owner, name.text, checker.formula.file, mapped) ?? named);
  if (!member) {
    const part = owner.item && memberNamed(owner.item, name.text, 'part');
    if (part) return selectPart(checker, target, part, at);
    const other = selectPartOfEach(checker, target, at) ?? selectCase(checker, target, at);
    if (other) return other;
    if (owner.item && mayLackMembers(owner.item)) return faulty(at, [target]);
    const declared = owner.item && membersByName(owner.item);
    return unknown(declared ? 'property or attribute' : 'attribute', [...members.keys(), ...(declared?.keys() ?? [])]);
  }
  checker.engine.refer(name, member.entity);
  return term({ op: 'member', member, mapped }, resultType(member.type), at, [target]);
}

/** `x.cells`, where it is known which component `x` is. */
function selectPart(checker: Checker, target: Term, part: EntityOf<'part'>, at: MemberExpression): Term {
  checker.engine.refer(at.name, part);
  const item = specialisationOf(part);
  if (!item) return faulty(at, [target]);
  const member: ItemMember = { entity: part, type: typeOfItem(item), read: () => ({ form: 'item', item }) };
  const mapped = target.type.form === 'list';
  const selected = term({ op: 'member', member, mapped }, mapped ? listOf(member.type) : member.type, at, [target]);
  return leadingThrough([part], selected);
}

/** `[a, b].cells` is `[a.cells, b.cells]`, also if the list has a name. Each component may have its own sort and count. */
function selectPartOfEach(checker: Checker, target: Term, at: MemberExpression): Term | undefined {
  const list = sourceOf(target);
  if (list.op !== 'list' || list.operands.length === 0) return undefined;
  const parts = list.operands.map(({ type }) =>
    type.form === 'item' && type.item ? memberNamed(type.item, at.name.text, 'part') : undefined,
  );
  if (!parts.every((part) => part !== undefined)) return undefined;
  const elements = list.operands.map((one, i) => leadingThrough(one.through, selectPart(checker, one, parts[i], at)));
  const type = elements.reduce((common, one) => commonType(common, one.type) ?? ERROR, NONE);
  return term({ op: 'list' }, listOf(type), at, elements);
}
