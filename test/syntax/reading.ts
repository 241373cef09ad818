import { architecture } from '@weft-lang/architecture';
import { definitions } from '@weft-lang/definitions';
import { requirements } from '@weft-lang/requirements';
import { risks } from '@weft-lang/risks';
import { variants } from '@weft-lang/variants';
import { verification } from '@weft-lang/verification';
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';

export const languages = [requirements, definitions, architecture, risks, verification, variants];

export const languageOf = (path) => languages.find(({ extension }) => extension === extname(path));

/** Not through `createFactReader`, which would turn an exception into a problem. */
export const read = (path, text) => languageOf(path).read(text, languages);

export function filesIn(folder) {
  const root = join(import.meta.dirname, folder);
  return readdirSync(root)
    .sort()
    .map((path) => ({ path, text: readFileSync(join(root, path), 'utf8') }));
}

export const withoutSpans = (facts) =>
  JSON.parse(JSON.stringify(facts, (key, value) => (key === 'start' || key === 'end' ? undefined : value)));

/** An expression with its structure made visible: `(+ a (* b c))`. */
export function sketch(e) {
  const all = (...parts) => `(${parts.map((part) => (typeof part === 'string' ? part : sketch(part))).join(' ')})`;
  const part = (p) =>
    typeof p === 'string'
      ? p
      : `<${p.form === 'mention' ? p.target.map(({ text }) => text).join('.') : sketch(p.value)}>`;
  return {
    number: () =>
      e.digits + (e.unit?.map(({ name, power }) => `[${name.text}${power === 1 ? '' : ` ${power}`}]`).join('') ?? ''),
    text: () => `"${e.parts.map(part).join('')}"`,
    boolean: () => `#${e.value}`,
    date: () => `@${e.value}`,
    none: () => '#none',
    name: () => e.text,
    member: () => all('.', e.target, e.name.text),
    call: () => all(e.callee, ...e.arguments),
    unary: () => all(e.operator, e.operand),
    binary: () => all(e.operator, e.left, e.right),
    if: () => all('if', e.condition, e.whenTrue, e.whenFalse),
    list: () => `[${e.elements.map(sketch).join(' ')}]`,
    record: () => `{${e.fields.map(({ name, value }) => `${name.text}:${sketch(value)}`).join(' ')}}`,
    lambda: () => all('=>', e.parameter.text, e.body),
    external: () => all('external', e.id),
    missing: () => '?',
  }[e.form]();
}
