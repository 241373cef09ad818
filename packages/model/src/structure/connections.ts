import { type EntityOf, type Item, membersOf } from '../entities/entity.js';
import { finding, spanOf } from '../diagnostics/finding.js';
import type { ConnectionFact } from '../facts/declarations.js';
import type { QualifiedName } from '../facts/source.js';
import { query } from '../incremental/query.js';
import { lookUp } from '../names/lookup.js';
import { record, type Wanted } from '../names/resolve.js';

/** A port of the component itself, or of one of its parts. */
export interface ConnectionEnd {
  part: EntityOf<'part'> | undefined;
  port: EntityOf<'port'>;
}

/** An end is absent if its name is broken. */
export interface Connection {
  fact: ConnectionFact;
  from: ConnectionEnd | undefined;
  to: ConnectionEnd | undefined;
}

const A_PORT: Wanted = { accepts: ({ form }) => form === 'port', noun: 'port', qualifier: 'part' };

export const connectionsOf = query('values', (component: Item): Connection[] => {
  const place = { file: component.file, within: component };
  const end = (path: QualifiedName): ConnectionEnd | undefined => {
    const chain = record(lookUp(path, place, A_PORT.accepts), path, place, A_PORT);
    if (!chain) return undefined;
    const [first, second] = chain[0] === component ? chain.slice(1) : chain;
    if (first.form === 'port') return { part: undefined, port: first };
    if (first.form === 'part' && first.parent === component && second.form === 'port')
      return { part: first, port: second };
    const message = `A connection can join only the ports of ${component.id} and of its direct parts`;
    place.file.store.engine.report(
      finding('port-mismatch', spanOf(path), message, { hint: 'Name the part, not its component: `sensor.tick`.' }),
    );
    return undefined;
  };
  return membersOf(component, 'connection').map((fact) => ({ fact, from: end(fact.from), to: end(fact.to) }));
});
