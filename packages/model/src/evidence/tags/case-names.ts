import type { CodeScope } from '../../data/facts/code.js';
import type { TestCase } from '../../data/inputs.js';

// What runners write for a test, read back into the names that it has in its source. "Tracing" in the manual lists them.

const SOURCE_FILE = /^\S.*\.(?:[cm]?[jt]sx?|c|cc|cpp|cxx|h|hpp|py|rs|go|java)$/;

/** Node's runner gives every case this class. */
const NO_CLASS = 'test';

/** `[1] full`: a run of a parameterised test, by its number and its values. */
export const NAMELESS = /^\[\d+\](?= |$)/;

/** The file that a case is in, if it says so: as an attribute, as its class, or as its suite. */
export function fileOf({ file, classname, name, suites = [] }: TestCase): string | undefined {
  if (file) return file.replace(/^file:\/\//, '');
  // A title may end like a file, as "runs on Node.js" does, and so may the dotted name of a Python module.
  const isPath = (text: string): boolean =>
    SOURCE_FILE.test(text) && (/[\\/]/.test(text) || /^[\w-]+\.(test\.|spec\.)?\w+$/.test(text));
  if (classname !== name && isPath(classname)) return classname;
  return suites.findLast((suite) => isPath(suite) && /[\\/]|\.(test|spec)\./.test(suite));
}

/** The names of a test that is a function, and of what it stands in. */
export interface Identifiers {
  /** From the class: `tests`, `test_pump`, `TestPump`. */
  owners: string[];
  /** From the name, without parameters: `tests`, `stops` for `tests::stops`. */
  names: string[];
}

export function identifiersOf({ classname, name }: TestCase): Identifiers {
  const split = (text: string): string[] =>
    text
      .normalize()
      .split(/[./\\$]|::/)
      .filter((part) => !/^\d*$/.test(part));
  return { owners: classname === name ? [] : split(classname), names: split(name.replace(/[[( ].*/s, '')) };
}

/** Node 20 escapes a quote twice. */
function plain(title: string): string {
  return title
    .normalize()
    .replaceAll('&quot;', '"')
    .replace(/ [>›] /g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
}

/** What the whole title of a JavaScript test may be, with those of its groups. */
export function titlesOf({ classname, name, suites = [] }: TestCase): string[] {
  if (classname === NO_CLASS) return [plain([...suites, name].join(' '))];
  if (classname === '' || classname === name || SOURCE_FILE.test(classname)) return [plain(name)];
  // Mocha's reporters differ in which of the two has the groups.
  return [
    plain(`${classname} ${name}`),
    ...(name.endsWith(classname) || name.startsWith(classname) ? [plain(name)] : []),
  ];
}

/** The same for Catch2 and doctest, which add the titles of sections after a slash. */
export function catchTitlesOf({ name }: TestCase): string[] {
  const parts = name.replace(/^\s*Scenario: /, '').split('/', 20);
  return parts.map((_, index) => plain(parts.slice(0, parts.length - index).join('/')));
}

export function titleOf({ within, name }: CodeScope): string {
  return plain([...within, name].join(' '));
}

/** What stands between the values that a title is given when it runs. */
export function fixedPartsOf(title: string): string[] {
  return title.split(/%[sdifjop#$]|\$\{[^}]*\}|\$[\w.]+/).map((part) => part.replaceAll('%%', '%'));
}
