import { append } from '@weft-lang/model/multimap';
import type { Exported } from '../export/exported.js';
import type { Selection } from '../export/selection.js';
import { isEmpty, isOwnField } from './fields.js';
import { needsOf } from './needs-of.js';
import { isObject, type Json } from './read-needs.js';
import { settingsFor } from './settings.js';

const CORE = /^(id|type|type_name|title|content|docname|doctype|lineno|sections|status|tags|parent_need)$/;

export function exportNeeds(selection: Selection): Exported {
  const { needs, links, origin } = needsOf(selection);
  const {
    top = { project: selection.title },
    versionName = '1.0',
    version = { needs_defaults_removed: true },
  } = origin ?? {};
  const byId = [...needs].map(([item, need]) => [String(need.id ?? item.name), need]);
  const current = {
    ...version,
    needs: Object.fromEntries(byId),
    needs_amount: needs.size,
    needs_schema:
      origin && !origin.version.needs_schema
        ? undefined
        : schemaFor([...needs.values()], links, origin?.version.needs_schema),
  };
  const versions = { ...(top.versions as Json), [versionName]: current };
  // `needimport` drops each need of a type, and each field, that `conf.py` does not declare.
  const settings = origin ? undefined : settingsOf([...needs.values()], links);
  const file = { exported_by: 'Weft', conf_py: settings, ...top, current_version: versionName, versions };
  return {
    content: `${JSON.stringify(file, undefined, 2)}\n`,
    isOwn: (existing) => existing.toString('utf8', 0, 40).startsWith('{\n  "exported_by": "Weft"'),
  };
}

function settingsOf(needs: Json[], links: Set<string>): string {
  const fields = new Map<string, unknown[]>();
  for (const need of needs)
    for (const [name, value] of Object.entries(need))
      if (!isEmpty(value) && isOwnField(name, need) && !name.endsWith('_back')) append(fields, name, value);
  return `${settingsFor(new Set(needs.map(({ type }) => String(type))), fields, links)}\n`;
}

/** The delivery's schema, with the fields that were added here. It tells a reader which fields are links. */
function schemaFor(needs: Json[], links: Set<string>, delivered: unknown): Json {
  const schema = isObject(delivered)
    ? delivered
    : { $schema: 'http://json-schema.org/draft-07/schema#', type: 'object' };
  const properties = new Map(Object.entries(isObject(schema.properties) ? schema.properties : {}));
  for (const need of needs) {
    for (const [name, value] of Object.entries(need)) {
      if (properties.has(name)) continue;
      const isBack = name.endsWith('_back') && links.has(name.slice(0, -'_back'.length));
      const role =
        links.has(name) || name === 'parent_needs'
          ? 'links'
          : isBack
            ? 'backlinks'
            : CORE.test(name)
              ? 'core'
              : 'extra';
      const shape = Array.isArray(value)
        ? { type: 'array', default: [] }
        : { type: [value === null ? 'string' : typeof value, 'null'], default: null };
      properties.set(name, { field_type: role, ...shape });
    }
  }
  return { ...schema, properties: Object.fromEntries(properties) };
}
