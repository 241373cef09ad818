import type { Problem } from '@weft-lang/model';
import type { Language } from '@weft-lang/services';
import type { PlacedFile } from '../loading/placed-file.js';
import { type ParsedSettings, settingsProblem, unknownWord } from './settings.js';

/** The kinds under `sources` and `results` that name no one kind. This reads only facts, so that a warm run resolves nothing. */
export function unknownKinds(
  { spans }: ParsedSettings,
  languages: readonly Language[],
  files: PlacedFile[],
): Problem[] {
  if (spans.kinds.length === 0) return [];
  const builtIn = languages.flatMap(({ vocabulary }) => vocabulary.kinds.map(({ name }) => name));
  const declared = files.flatMap(({ library, content: { facts } }) => {
    const qualifier = facts.package?.map(({ text }) => `${text}.`).join('') ?? '';
    return facts.declarations.flatMap((fact) =>
      fact.form === 'kind' && !library ? { name: fact.name.text, id: qualifier + fact.name.text } : [],
    );
  });
  return spans.kinds.flatMap(({ text, ...span }) => {
    const ids = [...new Set(declared.filter(({ name, id }) => name === text || id === text).map(({ id }) => id))];
    if (ids.includes(text) || ids.length === 1) return [];
    if (ids.length > 1)
      return settingsProblem(span, `Several packages have a kind "${text}"`, `Say which one, as in "${ids[0]}".`);
    if (builtIn.includes(text)) return [];
    const hint = `Declare it in a .defs file, as in \`kind ${text} extends test\`, or \`extends function\` for code.`;
    return unknownWord(
      span,
      `There is no kind "${text}"`,
      text,
      [...declared.map(({ name }) => name), ...builtIn],
      hint,
    );
  });
}
