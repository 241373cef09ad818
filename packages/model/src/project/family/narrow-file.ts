import { referencesIn } from '../../analysis/analyse-file.js';
import type { Item } from '../../core/entities/entity.js';
import type { ProjectFile } from '../../core/project-file.js';
import { type Configuration, holdsIn, type OptionValue } from '../../data/condition.js';
import { encloses } from '../../data/facts/code.js';
import type { Declaration, MayBeAbsent, ValueFact } from '../../data/facts/declarations.js';
import type { Expression } from '../../data/facts/expressions.js';
import type { Facts } from '../../data/facts/facts.js';
import type { Problem, Span } from '../../data/facts/source.js';
import type { FileInput } from '../../data/inputs.js';
import { fileQuery } from '../../core/incremental/query.js';
import { idInFamily, isOption } from '../../meaning/presence/options.js';
import { Narrowing } from './narrow-facts.js';
import { type Piece, piecesIn } from './pieces.js';
import { type Product, PRODUCT, productNamed, productsOf } from './products.js';

const optionsIn = fileQuery('declarations', ({ entities }) => entities.filter(isOption));

const placesIn = fileQuery('diagnostics', (file) =>
  piecesIn(file)
    .flatMap(({ span }) => span?.start ?? [])
    .sort((a, b) => a - b),
);

/** A name that is no product's stands for none, and has its own error. */
function isFor(names: readonly string[], { store }: ProjectFile, configuration: Configuration): boolean {
  return names.some((name) => (productNamed(store, name)?.name ?? null) === configuration.get(PRODUCT));
}

function problemsFor(file: ProjectFile, configuration: Configuration): Problem[] {
  return file.facts.problems.filter(({ product }) => product === undefined || isFor([product], file, configuration));
}

/** Two configurations with the same outlook on a file see it alike. */
export function outlookOn(file: ProjectFile, configuration: Configuration): string {
  const { results } = file;
  if (results?.products && !isFor(results.products, file, configuration)) return 'absent';
  const absent = piecesIn(file).flatMap(({ condition }, i) => (holdsIn(condition, configuration) ? [] : i));
  const values = optionsIn(file).map((option) => configuration.get(idInFamily(option)));
  return JSON.stringify([absent, values, problemsFor(file, configuration).map(({ start }) => start)]);
}

/** The stretches of a file that a configuration lacks. */
export function absentSpansIn(file: ProjectFile, configuration: Configuration): Span[] {
  return piecesIn(file).flatMap(({ span, condition }) => (span && !holdsIn(condition, configuration) ? span : []));
}

/**
 * A file as if it had been written for one configuration. What is absent becomes spaces, so all else keeps its place.
 * Nothing, if nothing is left of it: its name alone would tell of what is absent.
 */
export function narrowFile(file: ProjectFile, configuration: Configuration, keepsText = false): FileInput | undefined {
  const { path, library, language, imports, tagKinds, text } = file;
  if (file.results?.products && !isFor(file.results.products, file, configuration)) return undefined;
  const pieces = piecesIn(file);
  const absent = pieces.filter(({ condition }) => !holdsIn(condition, configuration));
  const narrowing = new Narrowing(new Set(absent.map(({ fact }) => fact)), placesIn(file), text);
  const facts = narrowFacts(file, configuration, narrowing, absent);
  const results = file.results && narrowing.results(file.results);
  const isEmptied =
    absent.length > 0 &&
    (results ? results.cases.length + (results.suiteFailures?.length ?? 0) : facts.declarations.length) === 0;
  if (isEmptied && !facts.code && !facts.package && facts.problems.length === 0) return undefined;
  const hidden = keepsText
    ? []
    : [
        ...absent.flatMap(({ span }) => span ?? []),
        ...pieces.flatMap(({ fact }) => (fact as MayBeAbsent).presence ?? []),
      ];
  const own = { path, library, language: language?.name, imports: [...imports], tagKinds: [...tagKinds] };
  return { ...own, text: blanked(text, hidden), facts, results };
}

/** A comment may speak of what is absent. Only the reasons of waivers are kept. */
export function withoutComments(input: FileInput): FileInput {
  const { language, text, facts } = input;
  if (!language) return input;
  const isWaiver = (comment: Span): boolean => facts.ignores.some(({ code }) => encloses(comment, code));
  const others = facts.comments.filter((comment) => !isWaiver(comment));
  return { ...input, text: blanked(text, others), facts: { ...facts, comments: facts.comments.filter(isWaiver) } };
}

/** `mass at Pro` is shown as `mass at …`. */
export function withoutOtherProducts(input: FileInput, file: ProjectFile, own: Product | undefined): FileInput {
  const others = productsOf(file.store).flatMap(({ entity }) => (entity === own?.entity ? [] : entity));
  if (!others.some(({ name }) => input.text.includes(name))) return input;
  let { text } = input;
  for (const { name, target } of referencesIn(file)) {
    if (others.includes(target as Item) && text[name.start] !== ' ')
      text = text.slice(0, name.start) + '…'.padEnd(name.end - name.start) + text.slice(name.end);
  }
  return { ...input, text };
}

function narrowFacts(file: ProjectFile, configuration: Configuration, narrowing: Narrowing, absent: Piece[]): Facts {
  const { facts } = file;
  const isAbsent = (span: Span): boolean => absent.some((piece) => piece.span && encloses(piece.span, span));
  const values = new Map<Declaration, OptionValue | undefined>(
    optionsIn(file).map((option) => [option.fact, configuration.get(idInFamily(option))]),
  );
  const declarations = piecesIn(file).length > 0 ? narrowing.facts(facts.declarations) : facts.declarations;
  const ignores = facts.ignores.filter((ignore) => !isAbsent(ignore.code) && !isAbsent(trimmed(ignore, file.text)));
  return {
    ...facts,
    declarations: declarations.map((fact) => (values.has(fact) ? chosen(fact as ValueFact, values.get(fact)) : fact)),
    ignores,
    comments: facts.comments.filter((comment) => !isAbsent(comment)),
    // A syntax error may hide the end of what is absent.
    problems: problemsFor(file, configuration).filter((problem) => problem.code === 'syntax' || !isAbsent(problem)),
  };
}

function chosen(fact: ValueFact, value: OptionValue | undefined): ValueFact {
  const at = { start: fact.name.end, end: fact.name.end };
  const written: Expression =
    value === undefined
      ? { form: 'missing', ...at }
      : typeof value === 'string'
        ? { form: 'name', text: value, ...at }
        : { form: 'boolean', value, ...at };
  return { ...fact, value: written, option: { chosen: true } };
}

function trimmed({ start, end }: Span, text: string): Span {
  const covered = text.slice(start, end);
  return { start: end - covered.trimStart().length, end: start + covered.trimEnd().length };
}

function blanked(text: string, spans: Span[]): string {
  if (spans.length === 0) return text;
  const parts: string[] = [];
  let done = 0;
  for (const { start, end } of spans.sort((a, b) => a.start - b.start)) {
    if (end <= done) continue;
    const from = Math.max(start, done);
    parts.push(
      text.slice(done, from),
      text.slice(from, end).replace(/[^\r\n]+/g, (line) => ' '.repeat(line.length)),
    );
    done = end;
  }
  return [...parts, text.slice(done)].join('');
}
