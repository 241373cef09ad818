import type { Json } from './read-needs.js';

/** The options that every need has without being told. */
const BUILT_IN = /^(status|tags|links|style|layout|(pre_|post_)?template|constraints)$/;

/** The settings for `conf.py` that these types, fields and links need. `fields` has the values of each. */
export function settingsFor(types: Set<string>, fields: Map<string, unknown[]>, links: Set<string>): string {
  const block = (start: string, lines: string[], end: string): string =>
    [start, ...lines.map((line) => `    ${line},`), end].join('\n');
  const own = [...fields].filter(([name]) => !BUILT_IN.test(name));
  return [
    'needs_id_regex = r"^\\S+$"',
    block(
      'needs_types = [',
      [...types].map(
        (type) => `{"directive": "${type}", "title": "${type}", "prefix": "", "color": "#DDE3EA", "style": "node"}`,
      ),
      ']',
    ),
    // With dynamic functions, sphinx-needs would try to run what stands in `[[` and `]]`.
    block(
      'needs_fields = {',
      [
        ...['title', 'status', 'tags'].map((name) => `"${name}": {"parse_dynamic_functions": False}`),
        ...own
          .filter(([name]) => !links.has(name))
          .map(
            ([name, values]) =>
              `"${name}": {"schema": ${JSON.stringify(schemaOf(values))}, "nullable": True, "parse_dynamic_functions": False}`,
          ),
      ],
      '}',
    ),
    block(
      'needs_links = {',
      own
        .filter(([name]) => links.has(name))
        .map(([name]) => `"${name}": {"outgoing": "${name}", "incoming": "${name} (incoming)"}`),
      '}',
    ),
  ].join('\n');
}

function schemaOf(values: unknown[]): Json {
  if (values.every(Array.isArray))
    return { type: 'array', items: schemaOf(values.flat().map((each) => (Array.isArray(each) ? '' : each))) };
  if (values.every((value) => typeof value === 'boolean')) return { type: 'boolean' };
  if (values.every(Number.isSafeInteger)) return { type: 'integer' };
  return { type: values.every(Number.isFinite) ? 'number' : 'string' };
}
