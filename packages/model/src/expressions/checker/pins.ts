import type { Entity, Item } from '../../core/entities/entity.js';
import type { CallExpression } from '../../data/facts/expressions.js';
import { nameChain } from '../../data/facts/name-chain.js';
import type { Name } from '../../data/facts/source.js';
import { quoted } from '../../data/phrases.js';
import { axisOf, casesIn, isCase } from '../../meaning/declarations/axes.js';
import { counterpartInBase } from '../../meaning/declarations/inheritance.js';
import { enclosing, lookUp, type Lookup } from '../../meaning/names/lookup.js';
import { ambiguous, record, type Wanted } from '../../meaning/names/resolve.js';
import type { Type } from '../../meaning/types/type.js';
import { refuseShared } from './case-members.js';
import { checkDefinition } from './check.js';
import type { Checker } from './checker.js';
import { faulty, term, type Term } from './term.js';

/** `Sat.power at Safe` */
export function inferAt(checker: Checker, call: CallExpression, hints: readonly Type[]): Term {
  const [written, after] = call.arguments;
  const figure = checker.infer(written, hints);
  const path = nameChain(after);
  if (!path && after.form !== 'missing')
    checker.report('type-mismatch', after, 'Only a name can follow `at`', {
      hint: 'To compute on with the result, put it in brackets: `(x at Name) ^ 2`.',
    });
  const chain = path && (path.length === 1 ? bareCase(checker, path[0]) : qualifiedCase(checker, path));
  if (!chain) return faulty(call, [figure]);
  const chosen = chain.at(-1)!;
  const axis = axisOf(chosen.parent as Item)!;
  if (refuseShared(checker, axis, chain, after)) return faulty(call, [figure]);
  if (isPlainLimit(figure)) {
    const message = `\`at\` takes only ${checker.show(written)}, which is the same in every ${axis.noun}`;
    const hint = `Put \`at ${chosen.name}\` after the figure that depends on the ${axis.noun}, or put the whole formula in brackets.`;
    checker.report('ambiguous-notation', call, message, { hint });
  }
  return { ...term({ op: 'at', axis, chosen }, figure.type, call, [figure]), through: figure.through };
}

/** As in `power <= 2 W at Safe`. A property is left alone, since it may come to differ, or differ in another product. */
function isPlainLimit(figure: Term): boolean {
  const formula = figure.op === 'read' && figure.entity.form === 'constant' ? checkDefinition(figure.entity) : figure;
  return formula.op === 'constant' && formula.at.form === 'number';
}

function wantedCase({ formula }: Checker): Wanted {
  const { store } = formula.file;
  const noun = [...store.forms.values()].find(({ cases }) => cases)?.cases!.name ?? 'case';
  return { accepts: isCase, noun, extra: () => casesIn(formula.file).map(({ name }) => name) };
}

function qualifiedCase(checker: Checker, path: readonly Name[]): Entity[] | undefined {
  return record(lookUp(path, checker.formula, isCase), path, checker.formula, wantedCase(checker));
}

/** A bare name means the case where it is first declared, and so pins every heir of that item too. */
function bareCase(checker: Checker, name: Name): Entity[] | undefined {
  const { formula, engine } = checker;
  const near = enclosing(name.text, formula, isCase).map(firstDeclared);
  const found = near.length > 0 ? near : casesIn(formula.file).filter((one) => one.name === name.text);
  if (found.some(({ id }) => id !== found[0].id)) {
    engine.report({ ...ambiguous(name, found), hint: `Say which one, as in ${quoted(found[0].id)}.` });
    return undefined;
  }
  const lookup: Lookup = { outcome: found.length > 0 ? 'found' : 'missing', chain: found.slice(0, 1) };
  return record(lookup, [name], formula, wantedCase(checker));
}

function firstDeclared(member: Entity): Entity {
  const inBase = counterpartInBase(member);
  return inBase ? firstDeclared(inBase) : member;
}
