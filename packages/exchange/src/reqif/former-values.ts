import type { Rereading } from '../delivery/rereading.js';
import { UNCHANGED } from '../delivery/rereading.js';
import type { Placed } from './entries.js';
import { type AttributeValue, byId, type Definition, type Reqif, type Typed } from './model.js';

/** Says which values are as in the delivery that the first release read, whose record holds them as they came. */
export function tellFormer(
  placed: Placed[],
  definitions: Map<string, Definition>,
  earlier: Reqif,
  rereading: Rereading,
): void {
  const before = byId<Typed>([...earlier.objects, ...earlier.specifications]);
  for (const { source, entry } of placed) {
    const was = before.get(source.id);
    if (!was) continue;
    if (was.type === source.type) rereading.formerly(entry, 'kind', UNCHANGED);
    if (!source.roles?.text) rereading.formerly(entry, 'text', plain(source.description));
    const contents = new Map(was.values.map((value) => [value.definition, contentOf(value)]));
    const isSame = (value: AttributeValue): boolean => contents.get(value.definition) === contentOf(value);
    if (source.values.every(isSame)) rereading.formerly(entry, 'status', UNCHANGED);
    for (const value of source.values) {
      const roles = (['title', 'text'] as const).filter((role) => source.roles?.[role] === value.definition);
      for (const name of [...roles, ...(definitions.get(value.definition)?.shownAs ?? [])]) {
        if (isSame(value) && name !== 'status') rereading.formerly(entry, name, UNCHANGED);
        else if (value.type === 'STRING') rereading.formerly(entry, name, plain(String(value.value)));
      }
    }
  }
}

function plain(text: string | undefined): string | undefined {
  return text?.replace(/\r\n?/g, '\n').trim() || undefined;
}

/** The first release did not record the `face` of a font, the numbering of a list or what an empty element stood for. */
function contentOf({ type, value }: AttributeValue): string {
  if (type !== 'XHTML') return String(value);
  return String(value)
    .replace(/<xhtml:(\w+) [^>]*?class="(weft-stand-in|polarion-rte-\w+)"[^>]*?(\/>|>[^<]*<\/xhtml:\1>)/g, '')
    .replace(/<\/xhtml:li>\s*<xhtml:li>(?=<xhtml:[ou]l)/g, '')
    .replace(/(?<=<\/xhtml:[ou]l>)\s+|(?<=<\/?xhtml:(li|[ou]l)>)\s+/g, '')
    .replace(/(font-family|list-style-type|counter-(re)?set):[^;"]*;?/g, '')
    .replace(/;"/g, '"')
    .replace(/ style=""/g, '')
    .replace(/<\/?xhtml:span\/?>/g, '');
}
