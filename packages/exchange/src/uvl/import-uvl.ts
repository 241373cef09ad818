import { counted } from '@weft-lang/model/prose';
import type { Written } from '../products/import-variants.js';
import type { Remarks } from '../wording.js';
import { compose, type ReadImported } from './compose.js';
import { optionNames, writeComments, writeOptions } from './write-options.js';

/** One option for each feature, with exactly the model's configurations. */
export function writeUvl(source: string, read: ReadImported, remarks: Remarks): Written {
  const model = compose(source, read, remarks);
  const names = optionNames(model, remarks);
  const { namespace, features, constraints, comments } = model;
  const contents = `${counted(features.length, 'feature')} and ${counted(constraints.length, 'constraint')}`;
  return {
    paragraphs: [writeComments(comments, '').join('\n'), ...writeOptions(model, names, remarks)].filter(Boolean),
    choices: [`UVL${namespace ? `, of the namespace ${namespace}` : ''}, with ${contents}`],
    options: [...names.values()],
  };
}
