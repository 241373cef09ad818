import { membersOf, type Rule } from '@weft-lang/model';
import { alsoInPartBodies } from '../heirs.js';
import { hasUnknownBase } from '../lineage.js';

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
  checkItem: alsoInPartBodies((component, { project, report }) => {
    const blocks = membersOf(component, 'modes');
    const machine = blocks.length > 0 && project.modeMachine(component);
    if (!machine || machine.blocks.some(({ broken }) => broken)) return;
    const [first, ...others] = blocks.flatMap(({ initial }) => initial);
    const { start } = blocks[0];
    if (machine.initial.length === 0 && !hasUnknownBase(component))
      report({ start, end: start + 'modes'.length }, `${component.id} has no initial mode`, {
        hint: `Add \`initial ${machine.modes[0]?.name ?? 'Idle'}\`.`,
      });
    for (const other of others)
      report(other, `${component.id} already starts in ${first.text}, and can have only one initial mode`);
  }),
};
