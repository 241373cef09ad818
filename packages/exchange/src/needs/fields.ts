import { append } from '@weft-lang/model/multimap';
import type { Field } from '../delivery/declarations.js';
import { LINK_TYPE } from '../delivery/delivery.js';
import { asName } from '../delivery/spelling.js';
import type { Value } from '../delivery/value.js';
import { plainValueOf } from '../markdown/plain.js';
import { isObject, type Json, type NeedsFile } from './read-needs.js';

/** What Sphinx works out in each build, and what the files show by other means. */
const BOOKKEEPING = new Set(
  `id type title full_title content description docname doctype lineno lineno_content sections section_name parent_need
  parent_needs type_name type_prefix type_color type_style external_css is_modified modifications is_need is_part
  is_external is_import id_parent id_complete id_prefix has_dead_links has_forbidden_dead_links constraints_passed
  constraints_results constraints_error jinja_content content_id content_node target_id collapse hide parts arch`.split(
    /\s+/,
  ),
);

export function isEmpty(value: unknown): boolean {
  return (
    value === undefined ||
    value === null ||
    value === '' ||
    (typeof value === 'object' && Object.keys(value).length === 0)
  );
}

export function isOwnField(name: string, need: Json): boolean {
  return name === 'description' ? 'content' in need : !BOOKKEEPING.has(name);
}

/** Older files have the text in `description`. */
export function textFieldOf(need: Json): string {
  return 'content' in need || !('description' in need) ? 'content' : 'description';
}

/** In sphinx-needs a point leads to a part of a need, and a comma, a space or a bracket ends a link. */
export function legalNeedId(id: string): string {
  return id.replace(/[^\p{L}\p{N}_-]/gu, '_');
}

/** A link's target without its condition: `wp__plan[version==1]` gives `wp__plan`. */
export function targetOf(link: string): string {
  return link.replace(/(?<=.)\[.*\]\s*$/s, '').trim();
}

/** The fields of a file's needs that become attributes and links. */
export function fieldsOf({ version, needs }: NeedsFile, isMappedLink: (name: string) => boolean): Map<string, Field> {
  const schema = isObject(version.needs_schema) && version.needs_schema.properties;
  const roles = new Map(
    Object.entries(isObject(schema) ? schema : {}).map(([name, field]) => [name, isObject(field) && field.field_type]),
  );
  const values = new Map<string, unknown[]>();
  const names = new Set<string>();
  for (const [, need] of needs) {
    for (const [name, value] of Object.entries(need)) {
      names.add(name);
      if (isOwnField(name, need) && !isEmpty(value)) append(values, name, value);
    }
  }
  const ids = new Set(needs.map(([id]) => id));
  const fields = new Map<string, Field>();
  for (const [name, all] of values) {
    const role = roles.get(name);
    if (role === 'backlinks' || (!role && name.endsWith('_back') && all.every(Array.isArray))) continue;
    const isList = all.every((value) => Array.isArray(value) && value.every((element) => typeof element === 'string'));
    const leadsToNeeds = (): boolean =>
      name !== 'tags' && all.flat().every((link) => ids.has(targetOf(link as string)));
    const isLink =
      isList &&
      (isMappedLink(name) ||
        (role ? role === 'links' : name === 'links' || names.has(`${name}_back`) || leadsToNeeds()));
    const type = isLink ? LINK_TYPE : isList ? 'Text[]' : typeOf(name, all);
    fields.set(name, { name: asName(name) || 'field', type });
  }
  return fields;
}

function typeOf(name: string, values: unknown[]): Field['type'] {
  if (values.every((value) => typeof value === 'boolean')) return 'Boolean';
  if (values.every(Number.isSafeInteger)) return 'Integer';
  if (values.every(Number.isFinite)) return 'Number';
  const isLabel = (value: unknown): boolean => typeof value === 'string' && asName(value) !== '';
  return name === 'status' && values.every(isLabel) ? { labels: [...new Set(values as string[])] } : 'Text';
}

/** A value that is no link and no literal of an enum. */
export function plainValue(attribute: string, value: unknown, type: string): Value {
  if (type === 'Text[]') return value as string[];
  if (type !== 'Text') return { source: String(value) };
  return plainValueOf(attribute, charactersOf(value));
}

export function charactersOf(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}
