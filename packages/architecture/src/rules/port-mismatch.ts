import { type Connection, type ConnectionEnd, formatType, type Item, type Rule, type Span } from '@weft-lang/model';
import { alsoInPartBodies } from '../heirs.js';

export const portMismatch: Rule = {
  code: 'port-mismatch',
  severity: 'error',
  summary: 'A connection joins ports whose directions or types do not fit, or a transition waits on an output.',
  why: 'What one side sends is not what the other expects.',
  fix: "Connect an output to an input of the same type or a supertype. A component's own input feeds a part's input, and a part's output feeds the component's own output.",
  example: {
    wrong: {
      'design.arch':
        'component Sensor {\n  output speed: Speed\n}\ncomponent Display {\n  input value: Length\n}\ncomponent Computer {\n  part sensor: Sensor\n  part display: Display\n  connect sensor.speed -> display.value\n}',
    },
    right: {
      'design.arch':
        'component Sensor {\n  output speed: Speed\n}\ncomponent Display {\n  input value: Speed\n}\ncomponent Computer {\n  part sensor: Sensor\n  part display: Display\n  connect sensor.speed -> display.value\n}',
    },
  },
  kinds: ['component'],
  checkItem: alsoInPartBodies((component, { project, report }) => {
    if (!component.fact.members) return;
    for (const connection of project.connections(component)) {
      const { from, to } = connection;
      const fact = placeOf(connection, component);
      if (!from || !to || !fact) continue;
      if (!sends(from) || sends(to)) {
        const reversed = !sends(from) && sends(to);
        const message = sends(from)
          ? `A connection cannot end at ${describeEnd(to)}`
          : `A connection cannot start at ${describeEnd(from)}`;
        report(fact, message, {
          hint: reversed ? `Turn it round: \`connect ${nameOf(to)} -> ${nameOf(from)}\`.` : portMismatch.fix,
        });
        continue;
      }
      const [sent, expected] = [project.typeOf(from.port)!, project.typeOf(to.port)!];
      const reasons = project.mismatch(sent, expected);
      if (reasons !== undefined)
        report(
          fact,
          `${nameOf(from)} sends ${formatType(sent)}, but ${nameOf(to)} expects ${formatType(expected)}${reasons}`,
        );
    }
    for (const { fact, port, writtenIn } of project.modeMachine(component)?.transitions ?? []) {
      if (port?.fact.direction === 'output' && (writtenIn === component || !port.origin))
        report(
          writtenIn === component ? fact.on! : port.nameSpan,
          `\`on\` must name an input port, but ${port.name} is an output`,
        );
    }
  }),
};

/** An inherited connection can go wrong only at a part or a port that takes the place of one of its ends. */
function placeOf({ fact, writtenIn, from, to }: Connection, component: Item): Span | undefined {
  if (writtenIn === component) return fact;
  return [from, to].map((end) => end?.part ?? end?.port).find((member) => member && !member.origin)?.nameSpan;
}

/** Seen from inside a component, its own inputs send and its own outputs receive. */
function sends({ part, port }: ConnectionEnd): boolean {
  return port.fact.direction === (part ? 'output' : 'input');
}

function nameOf({ part, port }: ConnectionEnd): string {
  return part ? `${part.name}.${port.name}` : port.name;
}

function describeEnd(end: ConnectionEnd): string {
  return `${nameOf(end)}, which is ${end.part ? 'an' : "the component's own"} ${end.port.fact.direction}`;
}
