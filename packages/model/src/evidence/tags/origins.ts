import type { ProjectFile } from '../../core/project-file.js';
import { type CodeScope, isRoutine } from '../../data/facts/code.js';
import type { TestCase } from '../../data/inputs.js';
import { hasKindOf } from '../../meaning/trace/given-kinds.js';
import type { Case } from '../case.js';
import { fits } from '../patterns.js';
import { catchTitlesOf, fileOf, fixedPartsOf, identifiersOf, NAMELESS, titleOf, titlesOf } from './case-names.js';
import { byPackage } from './go-origins.js';
import { exists, nearestTo, preferring, stepsOf } from './homes.js';
import { methodsOf } from './inherited-tests.js';
import { firstWordOf, type Origin, type TestIndex } from './test-index.js';

/**
 * The test that a case is a run of; or, if that is not in the source, its class or its file. Several are rivals.
 * A name alone is not enough, since a namesake elsewhere would pass a test that has not run.
 */
export function originsOf(found: Case, index: TestIndex): Origin[] {
  const path = fileOf(found.testCase);
  if (path !== undefined) {
    const files = index.files.find(stepsOf(path), found.file, (other) => exists(other, found.file));
    return ofItsKind(found, narrowest(files.flatMap((file) => inFile(file, found, index))));
  }
  const origins = narrowest(
    [byTitle, byModule, byClass, bySuite, byCrate, byPackage].flatMap((way) => way(found, index)),
  );
  return nearestTo(found.file, ofItsKind(found, origins.length > 0 ? origins : byProgram(found, index)));
}

/** CTest runs a whole program as one case, which mostly has the name of the program's source file. */
function byProgram({ file: results, testCase: { classname, name } }: Case, index: TestIndex): Origin[] {
  if (classname !== name && classname !== '') return [];
  const isMain = (scope: CodeScope): boolean => scope.name === 'main' && !scope.bodiless && scope.within.length === 0;
  const isOther = (path: string): boolean => ['.c', '.cc', '.cpp'].some((ending) => exists(path + ending, results));
  return index.modules
    .find(stepsOf(name), results, isOther)
    .flatMap((file) => (file.facts.code!.language === 'c' ? at(file, file.facts.code!.scopes.filter(isMain)) : []));
}

/** The results of system tests mean the system test, and not a unit test of the same name. */
function ofItsKind({ file: results }: Case, origins: Origin[]): Origin[] {
  return origins.length < 2
    ? origins
    : preferring(origins, ({ file, runBy }) => hasKindOf(results, runBy?.file ?? file));
}

function narrowest(origins: Origin[]): Origin[] {
  const tests = origins.filter(({ scope }) => isRoutine(scope));
  return [...new Map((tests.length > 0 ? tests : origins).map((origin) => [origin.scope, origin])).values()];
}

function at(file: ProjectFile, scopes: CodeScope[]): Origin[] {
  return scopes.map((scope) => ({ file, path: file.path, scope }));
}

function endsWith(all: string[], end: string[]): boolean {
  return end.length <= all.length && end.every((name, index) => name === all[all.length - end.length + index]);
}

/** The name comes before the line, which an edit since the run may have moved into another test. */
function inFile(file: ProjectFile, found: Case, index: TestIndex): Origin[] {
  const { testCase } = found;
  const { scopes, language } = file.facts.code!;
  const { owners, names } = identifiersOf(testCase);
  const classes = scopes.filter(({ form, name }) => form === 'class' && name === owners.at(-1) && language !== 'c');
  const known =
    language === 'go'
      ? byPackage(found, index)
      : classes.length === 1
        ? inClass(at(file, classes)[0], testCase, index)
        : [];
  if (known.length === 1 && isRoutine(known[0].scope)) return known;
  // pytest names the file in which an inherited test is written, and the class that has run it.
  const inherited =
    classes.length === 0 && language === 'python'
      ? byModule(found, index).filter((one) => one.file === file && one.runBy)
      : [];
  if (inherited.length > 0) return inherited;
  const routines = scopes.filter((scope) => isRoutine(scope) && !scope.bodiless);
  const onLine = routineOnLine(file, routines, testCase.line);
  const named = routines.filter((scope) => !scope.titled && (names.includes(scope.name) || isShownAs(scope, testCase)));
  const all = named.length > 0 ? named : titledAs(testCase, routines);
  const inOwner = preferring(all, ({ within }) => within.length > 0 && [...owners, ...names].includes(within.at(-1)!));
  const tests = preferring(
    preferring(inOwner, ({ form }) => form === 'test'),
    (scope) => scope === onLine,
  );
  if (tests.length > 0)
    return at(
      file,
      tests.length > 1 && owners.length > 0 ? preferring(tests, ({ within }) => within.length === 0) : tests,
    );
  return at(file, [onLine ?? scopes.find(({ form, name }) => form === 'class' && name === owners.at(-1)) ?? scopes[0]]);
}

function isShownAs({ shownAs }: CodeScope, { name }: TestCase): boolean {
  return shownAs !== undefined && shownAs === name.normalize();
}

function routineOnLine(
  { lines, facts }: ProjectFile,
  routines: CodeScope[],
  line: number | undefined,
): CodeScope | undefined {
  if (line === undefined) return undefined;
  const lineOf = (offset: number): number => lines.positionAt(offset).line;
  // pytest counts lines from 0.
  const next = facts.code!.language === 'python' && routines.find(({ start }) => lineOf(start) === line + 1);
  return next || routines.findLast(({ start, end }) => lineOf(start) <= line && line <= lineOf(end));
}

/** In one file: by the whole title, else by a title with values in it, else by the test's own part of the title. */
function titledAs(testCase: TestCase, routines: CodeScope[]): CodeScope[] {
  const titles = [...titlesOf(testCase), ...catchTitlesOf(testCase)];
  const ways = [
    (scope: CodeScope): boolean => titleOf(scope) === titles[0],
    (scope: CodeScope): boolean => titles.includes(titleOf(scope)),
    (scope: CodeScope): boolean => scope.name === testCase.name.normalize(),
  ];
  const titled = routines.filter((scope) => scope.titled);
  return ways.map((way) => titled.filter(way)).find(({ length }) => length > 0) ?? varyingTo(titles[0], titled);
}

/** Of the titles with values in them that fit, those that leave the least to their values. */
function varyingTo(title: string, scopes: CodeScope[]): CodeScope[] {
  const fitting = scopes.filter((scope) => fits(title, fixedPartsOf(titleOf(scope))));
  const lengths = fitting.map((scope) => fixedPartsOf(titleOf(scope)).join('').length);
  const most = Math.max(...lengths);
  return fitting.filter((_, index) => lengths[index] === most);
}

function byTitle({ testCase }: Case, index: TestIndex): Origin[] {
  const titles = titlesOf(testCase);
  const ofCatch = catchTitlesOf(testCase).map((title) => index.get('c title', title));
  const exact = [
    ...titles.flatMap((title) => index.get('javascript title', title)),
    ...(ofCatch.find(({ length }) => length > 0) ?? []),
  ];
  if (exact.length > 0) return exact;
  const varying = [...new Set([firstWordOf(titles[0]), ''])]
    .flatMap((word) => index.get('varying', word))
    .filter(({ scope }) => fits(titles[0], fixedPartsOf(titleOf(scope))));
  // With no file to go by, a title that is nothing but a value would fit every case.
  const closest = varyingTo(
    titles[0],
    varying.map(({ scope }) => scope).filter((scope) => fixedPartsOf(titleOf(scope)).join('').trim() !== ''),
  );
  const best = varying.filter(({ scope }) => closest.includes(scope));
  // A looser title may take the same words from a table in its own file.
  const isRival = ({ file }: Origin): boolean =>
    best.some((one) => one.file !== file && fixedPartsOf(one.scope.name).every((part) => file.text.includes(part)));
  return varying.filter((one) => best.includes(one) || isRival(one));
}

/** pytest's `tests.test_pump.TestPump`, and Unity's `test/test_pump`. */
function byModule({ file: results, testCase }: Case, index: TestIndex): Origin[] {
  const { owners: given, names } = identifiersOf(testCase);
  // A module may have the name of its test.
  const owners = testCase.classname === testCase.name && names.length === 1 ? names : given;
  const isOther = (path: string): boolean => ['.py', '.c'].some((extension) => exists(path + extension, results));
  for (let length = owners.length; length > 0; length--) {
    const classes = owners.slice(length).join();
    const origins = index.modules.find(owners.slice(0, length), results, isOther).flatMap((file) => {
      const { scopes, language } = file.facts.code!;
      const isOwner = (scope: CodeScope): boolean =>
        classes === ''
          ? scope.form === 'file'
          : scope.form === 'class' && [...scope.within, scope.name].join() === classes;
      const tests = scopes.filter(
        (one) => isRoutine(one) && one.name === names[0] && !one.bodiless && one.within.join() === classes,
      );
      if (tests.length > 0 || language !== 'python') return at(file, tests);
      return at(file, scopes.filter(isOwner)).flatMap((owner) =>
        classes === '' ? owner : inClass(owner, testCase, index),
      );
    });
    if (origins.length > 0) return origins;
  }
  return [];
}

/** Java's `org.acme.PumpTest$Stopping`, and a Python class without its module. */
function byClass({ testCase }: Case, index: TestIndex): Origin[] {
  const { owners } = identifiersOf(testCase);
  const classes = index
    .get('class', owners.at(-1) ?? '')
    .filter(({ scope: { within, name } }) =>
      endsWith([...within.flatMap((outer) => outer.split('.').filter(Boolean)), name], owners),
    );
  const shown = index.get('class', testCase.classname.normalize()).filter(({ scope }) => scope.shownAs);
  return [...classes, ...shown].flatMap((owner) => inClass(owner, testCase, index));
}

/** The method that a class has run, or else the class. */
function inClass(owner: Origin, testCase: TestCase, index: TestIndex): Origin[] {
  const methods = methodsOf(owner, index).filter(({ scope }) => !scope.bodiless);
  const [name] = identifiersOf(testCase).names;
  const named = methods.filter(({ scope }) => scope.name === name || isShownAs(scope, testCase));
  // Gradle leaves out the name of a method with parameters.
  const all =
    named.length === 0 && NAMELESS.test(testCase.name)
      ? methods.filter(({ file, scope }) =>
          /@(?:\w+\.)*ParameterizedTest\b/.test(file.text.slice(scope.start, scope.head.start)),
        )
      : named;
  const types = /^[^([{]*[({]([^)}]*)/.exec(testCase.name)?.[1];
  const count = types ? types.split(',').length : /\[\d/.test(testCase.name) && types === undefined ? undefined : 0;
  const tests = preferring(all, ({ scope }) => scope.form === 'test');
  return all.length > 0 ? preferring(tests, ({ scope }) => scope.parameters === count) : [owner];
}

/** GoogleTest's `Speeds/Pump.Stops/0`, also as CTest writes it. */
function bySuite({ testCase }: Case, index: TestIndex): Origin[] {
  const { owners, names } = identifiersOf(testCase);
  // The class of a typed test ends with its type.
  const suites = owners.length > 0 ? owners.slice(-2) : [];
  return [
    ...suites.flatMap((suite) => index.get('suite', suite, names[0] ?? '')),
    ...names.slice(1).flatMap((name, before) => index.get('suite', names[before], name)),
  ];
}

/** nextest gives the crate as the class. Other tools give the modules there. */
function byCrate({ testCase }: Case, index: TestIndex): Origin[] {
  const { owners, names } = identifiersOf(testCase);
  // The cases of a parameterised test stand below its name.
  const own = /^case_?\d/.test(names.at(-1) ?? '') ? names.slice(0, -1) : names;
  const isCrate = !testCase.classname.includes('.') && (own.length > 1 || testCase.classname.includes('::'));
  const paths = [[...owners, ...own], ...(isCrate ? [[...owners.slice(1), ...own]] : [])];
  const exact = paths.map((path) => index.get('rust', path.join('::')));
  const above = paths.flatMap((path) =>
    [-1, -2, -3].map((end) => index.get('rust', path.slice(0, end).join('::')).filter(({ scope }) => scope.parameters)),
  );
  return [...exact, ...above].find(({ length }) => length > 0) ?? [];
}
