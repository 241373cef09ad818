import { type Entity, type EntityOf, nounOf, type ProjectFile } from '@weft-lang/model';
import { type Content, markup } from '../html/markup.js';
import { table } from '../html/table.js';
import { linesByProduct } from '../products/merge.js';
import { optionTable } from '../products/side-by-side.js';
import type { Scene } from '../scene.js';
import { figureOf } from './members.js';
import { location } from './references.js';

const NOT_DEFINITIONS = ['item', 'constant', 'package', 'alias', 'tag'];

/** What a file declares besides items: its constants with their values, and the rest as written. */
export function definitionsOf(scene: Scene, file: ProjectFile): Content {
  const declared = file.entities.filter(({ parent }) => !parent);
  const constants = declared.filter(
    (entity): entity is EntityOf<'constant'> => entity.form === 'constant' && !entity.fact.option,
  );
  const others = declared.filter(({ form }) => !NOT_DEFINITIONS.includes(form));
  const source = { heading: 'Source', cell: ({ fact }: Entity) => location(scene, file, fact), style: 'source' };
  const options = scene.project.family.options.filter(({ entity }) => entity.file === file);
  return [
    options.length > 0 && [markup`<h2>Options</h2>`, optionTable(scene, options)],
    constants.length > 0 && [
      markup`<h2>Constants</h2>`,
      table<EntityOf<'constant'>>('Constants', constants, [
        { heading: 'Name', cell: ({ name }) => markup`<code>${name}</code>` },
        { heading: 'Value', cell: (constant) => linesByProduct(scene, constant, figureOf) },
        source,
      ]),
    ],
    others.length > 0 && [
      markup`<h2>Definitions</h2>`,
      table('Definitions', others, [
        { heading: 'Kind', cell: (entity) => nounOf(entity), style: 'tight' },
        { heading: 'Declaration', cell: ({ fact }) => markup`<pre>${file.source(fact)}</pre>` },
        source,
      ]),
    ],
  ];
}
