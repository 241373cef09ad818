import { quoted } from '../wording.js';
import { Cursor, type Reference } from './cursor.js';
import { fault, type Line, readLines } from './lines.js';
import { type Condition, notBoolean, readConstraint } from './read-constraint.js';

export interface Feature extends Reference {
  comments: string[];
  /** As they are written, by name. */
  attributes: [name: string, source: string][];
  groups: Group[];
}

/** Where their parent is chosen, so many of the features are. */
export interface Group {
  least: number;
  most: number;
  features: Feature[];
}

export interface Model {
  namespace?: string;
  imports: { file: Reference; alias: string }[];
  root: Feature;
  constraints: { condition: Condition; comments: string[] }[];
  /** Those that belong to no feature and no constraint. */
  comments: string[];
}

const SECTIONS = ['namespace', 'include', 'imports', 'features', 'constraints'];
const TYPES = ['Boolean', 'Integer', 'Real', 'String'];
const GROUPS = new Map<string, (size: number) => [least: number, most: number]>([
  ['mandatory', (size) => [size, size]],
  ['optional', (size) => [0, size]],
  ['or', (size) => [1, size]],
  ['alternative', () => [1, 1]],
]);

/** Reads one file. Its imports and names are left as they are written. */
export function readModel(source: string): Model {
  const { lines, comments: last } = readLines(source);
  const model: Omit<Model, 'root'> = { imports: [], constraints: [], comments: [] };
  const roots: Feature[] = [];
  for (const line of lines) {
    const cursor = new Cursor(line);
    const section = SECTIONS.find((word) => cursor.takes(word));
    if (!section) throw cursor.expected('"features", "constraints" or another section', 'Indent what is in a section.');
    if (section === 'namespace') model.namespace = cursor.reference().path.join('.');
    cursor.expectEnd();
    model.comments.push(...(section === 'namespace' ? flat(line) : line).comments);
    for (const inner of line.below) {
      if (section === 'features') roots.push(readFeature(inner, source, model.constraints));
      else if (section === 'constraints') model.constraints.push(readConstraintLine(flat(inner)));
      else model.comments.push(...flat(inner).comments);
      if (section === 'imports') model.imports.push(readImport(inner));
    }
  }
  if (roots.length === 0) throw fault(lines.at(-1)?.number ?? 1, 'there is no feature under a line "features"');
  if (roots.length > 1)
    throw fault(
      roots[1].line,
      `${quoted(roots[1].path.join('.'))} is a second root`,
      'A model has one. Indent this under a group.',
    );
  return { ...model, root: roots[0], comments: [...model.comments, ...last] };
}

function flat(line: Line): Line {
  if (line.below.length === 0) return line;
  throw fault(line.below[0].number, 'this line is indented under one that takes no lines below it');
}

function readImport(line: Line): Model['imports'][number] {
  const cursor = new Cursor(line);
  const file = cursor.reference();
  const alias = (cursor.takes('as') ? cursor.reference() : file).path.join('.');
  cursor.expectEnd();
  return { file, alias };
}

function readConstraintLine(line: Line): Model['constraints'][number] {
  const cursor = new Cursor(line);
  const condition = readConstraint(cursor);
  cursor.expectEnd();
  return { condition, comments: line.comments };
}

function readFeature(line: Line, source: string, constraints: Model['constraints']): Feature {
  const cursor = new Cursor(line);
  if (cursor.sees('[') || [...GROUPS.keys()].some((word) => cursor.sees(word)))
    throw cursor.expected('a feature', 'A group stands under a feature, and is indented more than that.');
  const isTyped = cursor.seesName(1) && !cursor.sees('cardinality', 1);
  const type = isTyped ? TYPES.find((word) => cursor.takes(word)) : undefined;
  const reference = cursor.reference();
  const name = quoted(reference.path.join('.'));
  if (type !== undefined && type !== 'Boolean') throw notBoolean(line.number, `${name} has the type ${type}`);
  if (cursor.sees('cardinality')) throw notBoolean(line.number, `${name} may be there several times`);
  const attributes = cursor.takes('{') ? readAttributes(cursor, source, constraints) : [];
  cursor.expectEnd('Put a name with spaces or signs in double quotes.');
  const groups = line.below.map((group) => readGroup(group, (inner) => readFeature(inner, source, constraints)));
  return { ...reference, comments: line.comments, attributes, groups };
}

function readGroup(line: Line, read: (line: Line) => Feature): Group {
  const cursor = new Cursor(line);
  const word = [...GROUPS.keys()].find((word) => cursor.takes(word));
  if (!word && !cursor.sees('['))
    throw cursor.expected('"mandatory", "optional", "or", "alternative" or a range such as [1..2]');
  const [least, most] = word ? GROUPS.get(word)!(line.below.length) : readRange(line);
  if (word) cursor.expectEnd();
  if (line.below.length === 0) throw fault(line.number, 'this group has no features', 'Indent them under it.');
  const features = line.below.map(read);
  features[0].comments.unshift(...line.comments);
  return { least, most, features };
}

function readRange({ tokens, number }: Line): [number, number] {
  const written = tokens.map(({ text }) => text).join(' ');
  const [, least, most = least] = /^\[ (\d+) (?:\.\. ?(\d+|\*) )?\]$/.exec(written) ?? [];
  if (!least) throw fault(number, 'expected a range such as [2], [1..3] or [1..*]');
  return [Number(least), most === '*' ? Infinity : Number(most)];
}

/** An attribute `constraint` or `constraints` holds like any other constraint, whether or not its feature is chosen. */
function readAttributes(cursor: Cursor, source: string, constraints: Model['constraints']): Feature['attributes'] {
  const attributes: Feature['attributes'] = [];
  const readInto = (): void => void constraints.push({ condition: readConstraint(cursor), comments: [] });
  const readList = (closer: string, readOne: () => void): void => {
    while (!cursor.takes(closer)) {
      readOne();
      if (!cursor.sees(closer)) cursor.expect(',');
    }
  };
  readList('}', () => {
    if (cursor.takes('constraint')) return readInto();
    if (cursor.takes('constraints')) {
      cursor.expect('[');
      return readList(']', readInto);
    }
    if (!cursor.seesName()) throw cursor.expected('the name of an attribute');
    const key = cursor.next();
    let [end, depth] = [key.end, 0];
    while (depth > 0 || !(cursor.sees(',') || cursor.sees('}'))) {
      if (cursor.sees('constraint') || cursor.sees('constraints'))
        throw fault(
          key.line,
          `a constraint stands within the attribute ${quoted(key.text)}`,
          'Move it to the section "constraints".',
        );
      if (cursor.sees('{') || cursor.sees('[') || cursor.sees('(')) depth++;
      if (cursor.sees('}') || cursor.sees(']') || cursor.sees(')')) depth--;
      end = cursor.next().end;
    }
    attributes.push([key.text, source.slice(key.start, end)]);
  });
  return attributes;
}
