import type { ProjectFile } from '../core/project-file.js';
import { Slot } from '../core/slot.js';
import type { Store } from '../core/store.js';
import type { Declaration, ItemFact, PresenceFact } from '../data/facts/declarations.js';
import type { FileInput } from '../data/inputs.js';

// Before Weft had conditions, `when W-1` was an item of a project's kind `when`, and `when passed` the result of a test
// with that name. A project that declares either keeps that meaning, and can write a condition as `when (Gps)`.

const WORD = 'when';
const OUTCOMES = ['passed', 'failed', 'skipped'] as const;

interface Reading {
  /** As it was given. */
  input: FileInput;
  /** What its library declared under the word when the file was last placed. */
  declared: string;
}

const state = new Slot(() => ({ readings: new Map<string, Reading>(), isAnyFormer: false }));

/** Call this after a file has been set or removed. Only the files that have such a line are remembered. */
export function keepFormerReadings(store: Store, changed: FileInput | { path: string; library: string }): void {
  const own = state.of(store);
  const { path, library = '' } = changed;
  const key = `${library}\0${path}`;
  if ('facts' in changed && hasBareWhen(store.file(path, library)!))
    own.readings.set(key, { input: changed, declared: '' });
  else own.readings.delete(key);
  if (!own.isAnyFormer && !store.index.has(undefined, WORD)) return;
  own.isAnyFormer = store.index.has(undefined, WORD);
  for (const reading of own.readings.values()) {
    const { input } = reading;
    const forms = store.index.peek(input.library ?? '', WORD).map(({ form }) => form);
    const declared = ['kind', 'item'].filter((form) => forms.some((one) => one === form)).join();
    if (declared === reading.declared) continue;
    reading.declared = declared;
    const declarations = input.facts.declarations.map((fact) => asFormerly(fact, declared));
    store.replace(input.path, input.library ?? '', { ...input, facts: { ...input.facts, declarations } });
  }
}

const isBare = ({ condition, end }: PresenceFact): boolean => condition.form === 'name' && condition.end === end;

function hasBareWhen({ conditionalFacts }: ProjectFile): boolean {
  return conditionalFacts.some(({ fact }) => 'kind' in fact && fact.presence!.some(isBare));
}

function asFormerly(fact: Declaration, declared: string): Declaration {
  if (fact.form !== 'item') return fact;
  const { presence = [], members = [], ...rest } = fact;
  const former = presence.map((when) => formerMember(when, declared));
  const item: ItemFact = rest;
  const all = [...members.map((member) => asFormerly(member, declared)), ...former.flatMap((one) => one ?? [])];
  if (all.length > 0) item.members = all.sort((a, b) => a.start - b.start);
  if (former.includes(undefined)) item.presence = presence.filter((_, i) => !former[i]);
  return item;
}

function formerMember(when: PresenceFact, declared: string): Declaration | undefined {
  const { start, end, condition } = when;
  if (!isBare(when) || condition.form !== 'name') return undefined;
  const word = { text: WORD, start, end: start + WORD.length };
  const outcome = declared.includes('item') && OUTCOMES.find((one) => one === condition.text);
  if (outcome) return { form: 'result', start, end, test: [word], outcome, measurements: [] };
  const name = { text: condition.text, start: condition.start, end };
  return declared.includes('kind') ? { form: 'item', start, end, kind: word, name } : undefined;
}
