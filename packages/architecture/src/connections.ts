import {
  type Connection,
  type ConnectionEnd,
  type ConnectionFact,
  type FormDefinition,
  type Item,
  type QualifiedName,
  remembered,
  spanOf,
  toolsOf,
  type WantedName,
} from '@weft-lang/model';
import { ownFacts, sourceOf } from './lineage.js';
import { componentOf, partsOf } from './parts.js';
import { portsOf } from './ports.js';

const A_PORT: WantedName = { accepts: ({ form }) => form === 'port', noun: 'port', qualifier: 'part' };

/** The inherited ones first. */
export const connectionsOf: (component: Item) => Connection[] = remembered(
  (component: Item, { resolve, report }): Connection[] => {
    const end = (path: QualifiedName): ConnectionEnd | undefined => {
      const chain = resolve(path, { file: component.file, within: component }, A_PORT);
      if (!chain) return undefined;
      const [first, second] = chain[0] === component ? chain.slice(1) : chain;
      if (first.form === 'port') return { part: undefined, port: first };
      if (first.form === 'part' && first.parent === component && second.form === 'port')
        return { part: first, port: second };
      const message = `A connection can join only the ports of ${component.id} and of its direct parts`;
      report('port-mismatch', spanOf(path), message, { hint: 'Name the part, not its component: `sensor.tick`.' });
      return undefined;
    };
    const source = sourceOf(component);
    return [
      ...(source ? connectionsOf(source) : []).map((connection) => inheritedBy(component, connection)),
      ...ownFacts(component, 'connection').map((fact) => ({
        fact,
        writtenIn: component,
        from: end(fact.from),
        to: end(fact.to),
      })),
    ];
  },
);

/** It joins the heir's parts and ports of the same names. A part that takes the place of another may lack its port. */
function inheritedBy(heir: Item, connection: Connection): Connection {
  const { member, report, heirOf, mayLackMembers } = toolsOf(heir);
  const end = (old: ConnectionEnd | undefined): ConnectionEnd | undefined => {
    const part = old?.part && member(heir, old.part.name, 'part');
    const holder = part ? componentOf(part) : heir;
    const port = old && holder && member(holder, old.port.name, 'port');
    if (old && part && holder && !port && !mayLackMembers(holder)) {
      const written = connection.writtenIn.file.excerpt(connection.fact);
      const message = `${part.id} has no port named \`${old.port.name}\`, which the inherited \`${written}\` needs`;
      report('port-mismatch', heirOf(part).nameSpan, message);
    }
    return port && { part, port };
  };
  return { ...connection, from: end(connection.from), to: end(connection.to) };
}

export const connectionForm: FormDefinition<ConnectionFact> = {
  form: 'connection',
  check: connectionsOf,
  ends: ({ from, to }) => [from, to],
  choices(fact, component, { placeholder }) {
    // A signal comes from the component's own input or a part's output, and goes to the opposite.
    const isFrom = fact.from.some(({ text }) => text === placeholder);
    const [own, inner] = isFrom ? (['input', 'output'] as const) : (['output', 'input'] as const);
    const qualifier = (isFrom ? fact.from : fact.to).slice(0, -1);
    const all = [
      ...partsOf(component).flatMap((part) =>
        portsOf(componentOf(part), inner).map((entity) => ({ entity, path: [part.name, entity.name] })),
      ),
      ...portsOf(component, own).map((entity) => ({ entity, path: [entity.name] })),
    ];
    return all
      .filter(({ path }) => path.length > qualifier.length && qualifier.every(({ text }, i) => path[i] === text))
      .map(({ entity, path }) => ({ entity, path: path.slice(qualifier.length) }));
  },
};
