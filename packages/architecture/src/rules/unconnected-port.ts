import { childrenOf, type Rule, toolsOf } from '@weft-lang/model';
import { alsoInPartBodies } from '../heirs.js';
import { componentOf } from '../parts.js';
import { portsOf } from '../ports.js';

export const unconnectedPort: Rule = {
  code: 'unconnected-port',
  severity: 'warning',
  summary: 'An input of a part is connected to nothing.',
  why: 'The part waits for something that never comes.',
  fix: 'Add a `connect` that ends at it.',
  example: {
    wrong: {
      'design.arch':
        'component Sensor {\n  output speed: Speed\n}\ncomponent Display {\n  input value: Speed\n}\ncomponent Computer {\n  part sensor: Sensor\n  part display: Display\n}',
    },
    right: {
      'design.arch':
        'component Sensor {\n  output speed: Speed\n}\ncomponent Display {\n  input value: Speed\n}\ncomponent Computer {\n  part sensor: Sensor\n  part display: Display\n  connect sensor.speed -> display.value\n}',
    },
  },
  kinds: ['component'],
  checkItem: alsoInPartBodies((component, { project, report }) => {
    const parts = childrenOf(component, 'part');
    if (parts.length === 0 || toolsOf(component).mayLackMembers(component) || project.isDropped(component)) return;
    const connections = project.connections(component);
    // A connection with a broken name may well be the one that is missing.
    if (connections.some(({ to }) => !to)) return;
    const joined = new Set(
      connections.flatMap(({ from, to }) => [from, to].map((end) => `${end?.part?.id} ${end?.port.name}`)),
    );
    for (const part of parts) {
      for (const port of portsOf(componentOf(part), 'input')) {
        if (joined.has(`${part.id} ${port.name}`)) continue;
        report(part.nameSpan, `Nothing is connected to the input ${part.name}.${port.name}`, {
          hint: `Add \`connect ... -> ${part.name}.${port.name}\`.`,
        });
      }
    }
  }),
};
