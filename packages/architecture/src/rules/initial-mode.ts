import type { Rule } from '@weft-lang/model';

export const initialMode: Rule = {
  code: 'initial-mode',
  severity: 'error',
  summary: 'A mode machine has no initial mode, or more than one.',
  why: 'It would not be clear in which mode the component starts.',
  fix: 'Mark exactly one mode `initial`.',
  example: {
    wrong: { 'design.arch': 'component Lamp {\n  modes {\n    Off -> On after 1 s\n  }\n}' },
    right: { 'design.arch': 'component Lamp {\n  modes {\n    initial Off\n    Off -> On after 1 s\n  }\n}' },
  },
  kinds: ['component'],
  checkItem(component, { project, report }) {
    const machine = component.fact.members && project.modeMachine(component);
    if (!machine || machine.blocks.some(({ broken }) => broken)) return;
    const [first, ...others] = machine.blocks.flatMap(({ initial }) => initial);
    const { start } = machine.blocks[0];
    if (!first)
      report({ start, end: start + 'modes'.length }, `${component.id} has no initial mode`, {
        hint: `Add \`initial ${machine.modes[0]?.name ?? 'Idle'}\`.`,
      });
    for (const other of others)
      report(other, `${component.id} already starts in ${first.text}, and can have only one initial mode`);
  },
};
