import { groupBy } from '@weft-lang/model/multimap';
import { writeName, writeText } from '@weft-lang/services';
import { type Definitions, REFINES } from './delivery.js';
import { elementsOf, type Value, valueKey } from './value.js';

export const STEP = '  ';
const WIDTH = 120;

/** `indent` is that of the line on which the value starts. */
export function writeValue(value: Value, indent: string): string {
  if (typeof value === 'string') return writeText(value, indent + STEP);
  if (Array.isArray(value)) return `[${value.map((element) => writeValue(element, indent)).join(', ')}]`;
  if ('name' in value) return writeName(value.name);
  if ('source' in value)
    return value.source.startsWith('"""') ? value.source.replace(/\n(?=.)/g, `\n${indent}`) : value.source;
  return `external ${writeText(value.external.replace(/[\r\n]+/g, ' '))}`;
}

/** An attribute or a link, without the indentation of its first line. */
export function writeMember(name: string, value: Value, indent: string, isStatement = name === REFINES): string {
  if (!isStatement) return withValue(`${writeName(name)}: `, value, indent);
  const targets = elementsOf(value).map((target) => writeValue(target, indent));
  const line = `${name} ${targets.join(', ')}`;
  return fits(indent + line) ? line : `${name} ${targets.join(`,\n${indent}${STEP}`)}`;
}

function withValue(start: string, value: Value, indent: string): string {
  const line = start + writeValue(value, indent);
  if (!Array.isArray(value) || value.length === 0 || fits(indent + line)) return line;
  return `${start}[\n${value.map((element) => `${indent}${STEP}${writeValue(element, indent + STEP)},\n`).join('')}${indent}]`;
}

function fits(line: string): boolean {
  return line.length <= WIDTH && !line.includes('\n');
}

export function writeEnum(name: string, literals: string[]): string {
  const [start, names] = [`enum ${writeName(name)} {`, literals.map(writeName)];
  const line = `${start} ${names.join(', ')} }`;
  return fits(line) ? line : `${start}\n${names.map((literal) => `${STEP}${literal},\n`).join('')}}`;
}

/** The statements of a `.defs` file, by what they declare. One attribute may take several. */
export function writeDefinitions({ kinds, enums, attributes }: Definitions): Map<string, string[]> {
  const written = new Map<string, string[]>();
  for (const kind of kinds)
    written.set(`kind ${kind.name}`, [`kind ${writeName(kind.name)} extends ${writeName(kind.extends)}`]);
  for (const { name, literals } of enums) written.set(`enum ${name}`, [writeEnum(name, literals)]);
  for (const [name, uses] of groupBy(attributes, (attribute) => attribute.name)) {
    const statements = [...groupBy(uses, (use) => use.type + valueKey(use.default)).values()].map((alike) => {
      const [{ type, default: value }] = alike;
      const start = `attribute ${writeName(name)}: ${type} on ${alike.map(({ on }) => writeName(on)).join(', ')}`;
      return value === undefined ? start : withValue(`${start} = `, value, '');
    });
    written.set(`attribute ${name}`, statements);
  }
  return written;
}
