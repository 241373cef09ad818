import {
  childrenOf,
  type Connection,
  type ConnectionEnd,
  type ConnectionFact,
  type FormDefinition,
  type Item,
  membersOf,
  type QualifiedName,
  remembered,
  spanOf,
  type WantedName,
} from '@weft-lang/model';
import { componentOf } from './parts.js';
import { portsOf } from './ports.js';

const A_PORT: WantedName = { accepts: ({ form }) => form === 'port', noun: 'port', qualifier: 'part' };

export const connectionsOf = remembered((component: Item, { resolve, report }): Connection[] => {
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
  return membersOf(component, 'connection').map((fact) => ({ fact, from: end(fact.from), to: end(fact.to) }));
});

export const connectionForm: FormDefinition<ConnectionFact> = {
  form: 'connection',
  check: connectionsOf,
  choices(fact, component, { placeholder }) {
    // A signal comes from the component's own input or a part's output, and goes to the opposite.
    const isFrom = fact.from.some(({ text }) => text === placeholder);
    const [own, inner] = isFrom ? (['input', 'output'] as const) : (['output', 'input'] as const);
    const qualifier = (isFrom ? fact.from : fact.to).slice(0, -1);
    const all = [
      ...childrenOf(component, 'part').flatMap((part) =>
        portsOf(componentOf(part), inner).map((entity) => ({ entity, path: [part.name, entity.name] })),
      ),
      ...portsOf(component, own).map((entity) => ({ entity, path: [entity.name] })),
    ];
    return all
      .filter(({ path }) => path.length > qualifier.length && qualifier.every(({ text }, i) => path[i] === text))
      .map(({ entity, path }) => ({ entity, path: path.slice(qualifier.length) }));
  },
};
