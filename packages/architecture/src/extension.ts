import {
  type FormDefinition,
  type Item,
  type OwnFact,
  ownMembersOf,
  type QualifiedName,
  remembered,
  spanOf,
  toolsOf,
} from '@weft-lang/model';
import { checkHeir } from './heirs.js';

/** `extends Car`, in the head of a component. */
export interface ExtensionFact extends OwnFact {
  form: 'architecture.extends';
  /** Absent only after a syntax error. */
  base?: QualifiedName;
}

const A_COMPONENT = { kinds: ['component'], role: 'What a component extends must be' };

const nameOfBase = (item: Item): QualifiedName | undefined =>
  ownMembersOf<ExtensionFact>(item, 'architecture.extends')[0]?.base;

const writtenBaseOf = remembered(
  (component: Item, { resolve }) => {
    const name = nameOfBase(component);
    return name && (resolve(name, { file: component.file }, A_COMPONENT)?.at(-1) as Item | undefined);
  },
  { namesOnly: true, onCycle: () => undefined },
);

/** The components through which one comes to extend itself, if it does. */
function cycleThrough(component: Item): Item[] | undefined {
  const path = new Set([component]);
  for (const item of path) {
    const base = writtenBaseOf(item);
    if (base === component) return [...path];
    if (base) path.add(base);
  }
  return undefined;
}

function checkExtension(component: Item): void {
  const { project, report } = toolsOf(component);
  const base = writtenBaseOf(component);
  if (!base) return;
  const at = spanOf(nameOfBase(component)!);
  const cycle = project.baseOf(component) ? undefined : cycleThrough(component);
  if (cycle?.every(({ id }) => id >= component.id))
    report('cycle', at, `${component.id} extends itself: ${[...cycle, component].map(({ id }) => id).join(' -> ')}`);
  if (project.isDropped(base) && !project.isDropped(component))
    report('dropped-target', at, `${base.id} has been dropped, but ${component.id} still extends it`, {
      hint: 'Its properties and parts count until `extends` is removed.',
    });
  checkHeir(component);
}

export const extensionForm: FormDefinition<ExtensionFact> = {
  form: 'architecture.extends',
  on: ['component'],
  noun: '`extends`',
  base: writtenBaseOf,
  check: checkExtension,
  uses: ({ base }) => (base ? [{ name: base, way: 'type' }] : []),
  // A review of a component covers none of its properties and parts, so neither where they come from.
  fingerprint: () => undefined,
};
