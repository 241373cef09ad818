import { closestName } from '../../data/closest-name.js';
import type { Assignment, ListExpression, RecordExpression } from '../../data/facts/expressions.js';
import { quoted } from '../../data/phrases.js';
import { listed } from '../../data/prose.js';
import { fieldsOf } from '../../meaning/types/records.js';
import { commonType, explainMismatch } from '../../meaning/types/relations.js';
import { ERROR, type Field, formatType, listOf, NONE, type RecordType, type Type } from '../../meaning/types/type.js';
import type { Checker } from './checker.js';
import { faulty, isFaulty, term, type Term } from './term.js';

/** Each constant may wrap the one before in another list or record. Inferred types stop at this many parts. */
const LARGEST_TYPE = 1000;
const sizes = new WeakMap<Type, number>();

function sized(checker: Checker, result: Term, parts: Type[]): Term {
  const size = parts.reduce((sum, part) => sum + (sizes.get(part) ?? 0), 1);
  if (size <= LARGEST_TYPE) {
    if (!isFaulty(result)) sizes.set(result.type, size);
    return result;
  }
  checker.report('limit-exceeded', result.at, `This value nests more than ${LARGEST_TYPE} lists and records`);
  return faulty(result.at, result.operands);
}

export function inferList(checker: Checker, list: ListExpression, hints: readonly Type[]): Term {
  const inner = hints.map((hint) => (hint.form === 'list' ? hint.element : hint));
  let type = NONE;
  const elements = list.elements.map((expression) => {
    const element = checker.infer(expression, [type, ...inner]);
    const common = commonType(type, element.type);
    if (!common) {
      const types = `${checker.show(expression)} is ${formatType(element.type)} and those before it are ${formatType(type)}`;
      checker.mismatch(
        element,
        type,
        `A list's elements must have one type, but ${types}${explainMismatch(element.type, type)}`,
      );
    }
    type = common ?? ERROR;
    return element;
  });
  return sized(checker, term({ op: 'list' }, listOf(type), list, elements), [type]);
}

export function expectList(
  checker: Checker,
  list: ListExpression,
  type: Type & { form: 'list' },
  subject: string,
): Term {
  const expected = {
    type: type.element,
    subject: `Each element of ${subject.replace(/^[A-Z](?=[a-z]+ )/, (first) => first.toLowerCase())}`,
  };
  return term(
    { op: 'list' },
    type,
    list,
    list.elements.map((element) => checker.expect(element, expected)),
  );
}

function distinctFields(checker: Checker, { fields }: RecordExpression): Assignment[] {
  const seen = new Set<string>();
  return fields.filter(({ name }) => {
    if (!seen.has(name.text)) return seen.add(name.text);
    checker.report('duplicate-name', name, `The field ${quoted(name.text)} is given twice`);
    return false;
  });
}

export function inferRecord(checker: Checker, record: RecordExpression, hints: readonly Type[]): Term {
  const candidates = hints.flatMap((hint) => (hint.form === 'record' ? [fieldsOf(hint).byName] : []));
  const fields = new Map<string, Field>();
  const values = distinctFields(checker, record).map(({ name, value }) => {
    const known = candidates.flatMap((candidate) => candidate.get(name.text) ?? []);
    if (known.length === 1 && known[0].entity) checker.engine.refer(name, known[0].entity);
    const field = checker.infer(value, [
      ...known.map(({ type }) => type),
      ...hints.filter(({ form }) => form === 'error'),
    ]);
    fields.set(name.text, { type: field.type, optional: false });
    return field;
  });
  const result = term({ op: 'record', names: [...fields.keys()] }, { form: 'record', fields }, record, values);
  return sized(
    checker,
    result,
    values.map(({ type }) => type),
  );
}

/** @param path The fields that lead to a nested literal, so that a message can name the whole way. */
export function expectRecord(
  checker: Checker,
  record: RecordExpression,
  type: RecordType,
  path = '',
  root: Type = type,
): Term {
  const { byName, complete } = fieldsOf(type);
  const given = distinctFields(checker, record);
  const lacking = new Set([...byName.keys()].filter((name) => !given.some((field) => field.name.text === name)));
  const values = given.map(({ name, value }) => {
    const field = byName.get(name.text);
    if (!field) {
      const meant = closestName(name.text, lacking);
      if (meant) lacking.delete(meant);
      const message = `${formatType(type)} has no field named ${quoted(name.text)}`;
      if (complete) checker.report('type-mismatch', name, message, { suggest: () => meant });
      return faulty(value, [checker.infer(value, [ERROR])]);
    }
    if (field.entity) checker.engine.refer(name, field.entity);
    if (value.form === 'record' && field.type.form === 'record')
      return expectRecord(checker, value, field.type, `${path}${name.text}.`, root);
    const subject = `The field ${quoted(path + name.text)} of ${formatType(root)}`;
    return checker.expect(value, { type: field.type, optional: field.optional, subject });
  });
  const missing = [...lacking].filter((name) => !byName.get(name)!.optional).map((name) => quoted(path + name));
  if (missing.length === 0)
    return term({ op: 'record', names: given.map(({ name }) => name.text) }, type, record, values);
  if (!given.some(({ value }) => value.form === 'missing')) {
    const fields = `${missing.length === 1 ? 'field' : 'fields'} ${listed(missing, 'and')}`;
    checker.report('type-mismatch', record, `This record must be ${formatType(type)}, but it lacks the ${fields}`);
  }
  return faulty(record, values);
}
