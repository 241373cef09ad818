import { basename, dirname } from 'node:path';
import type { Project } from '@weft-lang/model';
import { counted } from '@weft-lang/model/prose';
import { writeName } from '@weft-lang/services';
import { WeftError } from '@weft-lang/workspace';
import { asName } from '../delivery/spelling.js';
import type { Remarks } from '../wording.js';
import { choose, type Option, withoutPrefix } from './choose.js';
import type { Written } from './import-variants.js';
import type { Setting } from './read-settings.js';

/** `pro.config`, `pro_defconfig` and `pro/.config` all give `pro`. */
export function productNameOf(file: string): string {
  const stem = basename(file)
    .replace(/(^|[._])((def|sdk)?config|conf|json|txt)$/i, '')
    .replace(/^(\.|sdk)config\./, '');
  return asName(stem) || asName(basename(dirname(file))) || 'Imported';
}

/** A product that chooses among the project's options. A project without any gets those that are yes or no. */
export function writeProduct(name: string, settings: Setting[], options: Option[], remarks: Remarks): Written {
  if (settings.length === 0) throw new WeftError('this file sets nothing');
  const added = options.length > 0 ? [] : optionsFor(settings);
  const all = [...options, ...added];
  const chosen = choose(settings, all, remarks);
  if (chosen.size === 0)
    throw new WeftError(
      'nothing in it gives a value to an option of the project',
      'Declare the options in a .variants file. HEART_RATE then sets "option HeartRate". If you meant needs, this is no needs.json.',
    );
  for (const { path } of all.filter((option) => !chosen.has(option)))
    remarks.add('The file does not set these options, so they keep their defaults', path.join('.'));
  const lines = [...chosen].map(([{ path }, value]) => {
    return `  ${path.map(writeName).join('.')}: ${typeof value === 'string' ? writeName(value) : value}`;
  });
  const declarations = added.map(({ path }) => `option ${writeName(path[0])}`).join('\n');
  return {
    paragraphs: [declarations, `product ${writeName(name)} {\n${lines.join('\n')}\n}`].filter(Boolean),
    choices: [
      `The product ${name}, which sets ${counted(chosen.size, 'option')}`,
      ...(added.length > 0 ? ['The project had no options, so the file declares them too'] : []),
    ],
    options: added.map(({ path }) => path[0]),
    product: name,
  };
}

function optionsFor(settings: Setting[]): Option[] {
  const names = settings.flatMap(({ name, value }) =>
    typeof value === 'boolean' || value === 'm' ? asName(name) : [],
  );
  return [...new Set(names.map(withoutPrefix))].filter(Boolean).map((name) => ({ path: [name] }));
}

/** Those of the project's own files, but for the file that the import is about to replace. */
export function optionsOf(project: Project, isReplaced: (path: string) => boolean): Option[] {
  const files = project.files.filter(({ library, path }) => !library && !isReplaced(path));
  return files.flatMap(({ entities, facts }) =>
    entities.flatMap((entity) => {
      if (entity.form !== 'constant' || !entity.fact.option) return [];
      const type = project.typeOf(entity);
      const path = [...(facts.package ?? []).map(({ text }) => text), entity.name];
      return { path, values: type?.form === 'enum' ? type.entity.children.map(({ name }) => name) : undefined };
    }),
  );
}
