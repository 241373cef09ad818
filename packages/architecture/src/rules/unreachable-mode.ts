import { closestName, type Rule } from '@weft-lang/model';
import { alsoInPartBodies } from '../heirs.js';

/** Each compares a name with all the others. */
const MOST_SUGGESTIONS = 50;

export const unreachableMode: Rule = {
  code: 'unreachable-mode',
  severity: 'warning',
  summary: 'No series of transitions leads from the initial mode to a mode.',
  why: 'Either a transition is missing or the mode is misspelt: using a mode declares it.',
  fix: 'Add the transition, or correct the name.',
  example: {
    wrong: { 'design.arch': 'component Lamp {\n  modes {\n    initial Off\n    On -> Off after 1 min\n  }\n}' },
    right: {
      'design.arch':
        'component Lamp {\n  modes {\n    initial Off\n    Off -> On after 1 s\n    On -> Off after 1 min\n  }\n}',
    },
  },
  kinds: ['component'],
  checkItem: alsoInPartBodies((component, { project, report }) => {
    const machine = component.fact.members && project.modeMachine(component);
    if (!machine || machine.initial.length === 0 || machine.blocks.some(({ broken }) => broken)) return;
    const successors = new Map(machine.modes.map((mode) => [mode, [] as typeof machine.modes]));
    for (const { from, to } of machine.transitions) successors.get(from)!.push(to);
    const reached = new Set(machine.initial);
    for (const mode of reached) for (const next of successors.get(mode)!) reached.add(next);
    const names = [...reached].map(({ name }) => name);
    for (const [i, mode] of machine.modes.filter((mode) => !reached.has(mode) && !mode.origin).entries()) {
      const meant = i < MOST_SUGGESTIONS ? closestName(mode.name, names) : undefined;
      const message = `The mode ${mode.name} cannot be reached from ${machine.initial[0].name}`;
      report(mode.nameSpan, meant ? `${message}. Did you mean \`${meant}\`?` : message, { replacement: meant });
    }
  }),
};
