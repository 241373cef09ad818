import { componentOf } from '../declarations/parts.js';
import { childrenOf, type EntityOf, type Item } from '../entities/entity.js';
import { recordedIn } from '../evidence/runs.js';
import type { Declaration } from '../facts/declarations.js';
import type { Name } from '../facts/source.js';
import { type Choice, choiceOf, type Choices, merged, type Trial } from './choice.js';

/** The names that only one form of member has: its modes, ports and measurements. Nothing, if it is none of these. */
export function choicesInMember(trial: Trial, item: Item, fact: Declaration): Choices | undefined {
  const isAsked = (name: Name | undefined): boolean => name?.text === trial.placeholder;
  const ports = (owner: Item | undefined, direction: 'input' | 'output'): EntityOf<'port'>[] =>
    owner ? childrenOf(owner, 'port').filter((port) => port.fact.direction === direction) : [];

  if (fact.form === 'modes') {
    if (fact.transitions.some(({ on }) => isAsked(on)))
      return merged(ports(item, 'input').map((port) => choiceOf(port)));
    if (![...fact.initial, ...fact.transitions.flatMap(({ from, to }) => [from, to])].some(isAsked)) return undefined;
    const modes = trial.within ? childrenOf(trial.within, 'mode') : [];
    return merged(
      modes.flatMap((mode) =>
        mode.nameSpan.start <= trial.offset && trial.offset <= mode.nameSpan.end ? [] : choiceOf(mode),
      ),
    );
  }
  if (fact.form === 'connection') {
    // A signal comes from the component's own input or a part's output, and goes to the opposite.
    const isFrom = fact.from.some(isAsked);
    const [own, inner] = isFrom ? (['input', 'output'] as const) : (['output', 'input'] as const);
    const qualifier = (isFrom ? fact.from : fact.to).slice(0, -1).map(({ text }) => text);
    const all = [
      ...childrenOf(item, 'part').flatMap((part) =>
        ports(componentOf(part), inner).map((port) => choiceOf(port, [part.name, port.name])),
      ),
      ...ports(item, own).map((port) => choiceOf(port)),
    ];
    return merged(
      all.flatMap((choice): Choice | [] =>
        choice.path.length > qualifier.length && qualifier.every((name, i) => choice.path[i] === name)
          ? { ...choice, path: choice.path.slice(qualifier.length) }
          : [],
      ),
    );
  }
  if (fact.form === 'result' && fact.measurements.some(({ name }) => isAsked(name))) {
    const test = recordedIn(item).find((line) => line.fact === fact)?.test;
    return merged(test ? childrenOf(test, 'measure').map((measure) => choiceOf(measure)) : []);
  }
  return undefined;
}
