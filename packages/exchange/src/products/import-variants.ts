import { basename, dirname, join, parse, relative, sep } from 'node:path';
import { format as layOut, writeName } from '@weft-lang/services';
import { readBytes, readWithin, WeftError } from '@weft-lang/workspace';
import { snakeCase } from '../delivery/spelling.js';
import { UniqueNames } from '../delivery/unique-names.js';
import { decodeAs, decodeUnlabelled } from '../files/code-pages.js';
import type { ImportReport, ImportRequest } from '../import-file.js';
import { rewrite } from '../update/rewrite.js';
import { writeUvl } from '../uvl/import-uvl.js';
import { oneLine, Remarks, some } from '../wording.js';
import { optionsOf, productNameOf, writeProduct } from './import-product.js';
import { readFlatJson, readKconfig } from './read-settings.js';
import type { VariantsFormat } from './recognise.js';

/** The text of a `.variants` file, and what it declares. */
export interface Written {
  paragraphs: string[];
  choices: string[];
  options: string[];
  product?: string;
}

/** Writes a feature model, or one product, into one `.variants` file. It keeps no record, so it merges no later version. */
export async function importVariants(format: VariantsFormat, request: ImportRequest): Promise<ImportReport> {
  const { file, out, root, encoding } = request;
  if ((request.map ?? request.idColumn ?? request.textColumn ?? request.sheets) !== undefined)
    throw new WeftError('--map, --id-column, --text-column and --sheet are not for options and products');
  const remarks = new Remarks();
  const decode = (bytes: Uint8Array): string =>
    (encoding === undefined ? decodeUnlabelled(bytes, undefined, remarks) : decodeAs(bytes, encoding)).text;
  const text = decode(readBytes(file));
  const name = format === 'uvl' ? parse(file).name : (request.product ?? productNameOf(file));
  const target = join(out, `${name.replace(/^\.|[/\\:*?"<>|]/g, '_')}.variants`);
  const around = format === 'uvl' ? undefined : await request.openProject?.();
  const isReplaced = (path: string): boolean => join(around?.root ?? root, path) === target;

  const readImported = (path: string): string | undefined => {
    const bytes = readWithin(dirname(file), path);
    return bytes && decode(bytes);
  };
  const read = format === 'json' ? readFlatJson : readKconfig;
  const { paragraphs, choices, options, product } =
    format === 'uvl'
      ? writeUvl(text, readImported, remarks)
      : writeProduct(name, read(text), around ? optionsOf(around.project, isReplaced) : [], remarks);

  const others = (around?.project.files ?? request.files).filter(({ library, path }) => !library && !isReplaced(path));
  const taken = new UniqueNames(others.flatMap(({ entities }) => entities.map(({ id }) => id)));
  if (product !== undefined && (taken.has(product) || options.includes(product)))
    throw new WeftError(`the project already has something named ${product}`, 'Name the product with --product NAME.');
  const clashes = options.filter((option) => taken.has(option));
  if (clashes.length > 0) {
    const own = taken.claim(snakeCase(name, 'options'));
    paragraphs.unshift(`package ${writeName(own)}`);
    choices.push(`The names are in the package ${own}, because the project already has ${some(clashes, 3)}`);
  }
  const notes = [`Imported from ${basename(file)}.`, ...remarks.lines()].map((note) => `// ${oneLine(note)}`);
  const draft = `${[notes.join('\n'), ...paragraphs].join('\n\n')}\n`;
  const language = request.languages.find(({ extension }) => extension === '.variants');
  rewrite([{ path: target, content: language ? layOut(language, draft).text : draft }], new Set(), request);
  return {
    choices,
    remarks: remarks.lines(),
    items: product === undefined ? 0 : 1,
    options: options.length,
    links: 0,
    externalLinks: 0,
    attachments: 0,
    files: [relative(root, target).replaceAll(sep, '/')],
  };
}
