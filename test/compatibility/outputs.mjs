import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse as parseCsv } from 'csv-parse/sync';

/** What a program could take from the output of a command. Text that is meant for people gives `undefined`. */
export function dataOf(question, stdout, folder) {
  const [, read] = READERS.find(([pattern]) => pattern.test(question)) ?? [];
  return read?.(stdout, folder);
}

const READERS = [
  [/--format sarif/, sarifLog],
  [/export needs/, needs],
  [/--format json|export json|program\.js/, (text) => text && JSON.parse(text)],
  [/--format csv|export csv/, (text) => parseCsv(text, { columns: true, bom: true })],
  [/--format github/, (text) => text.match(/^::\w+ .*?::/gm)],
  [/ eval /, (text) => text.trim()],
  [/export reqif(?!z)/, reqifContent],
  [/generate c /, (_, folder) => linesOf(join(folder, 'out/c/weft.h'), /^#define \w+ .*/gm)],
  [/generate typescript /, (_, folder) => linesOf(join(folder, 'out/typescript/weft.ts'), /^export \w+ \w+/gm)],
];

/** Order and additions do not matter among the keys of an object. */
const asKeys = (texts) => Object.fromEntries(texts.map((text) => [text, true]));

function linesOf(path, pattern) {
  return existsSync(path) ? asKeys(readFileSync(path, 'utf8').match(pattern) ?? []) : undefined;
}

// The list of rules grows, so a result's place in it is replaced by the rule that stands there.
function sarifLog(text) {
  if (!text) return undefined;
  const log = JSON.parse(text);
  for (const { tool, results } of log.runs) {
    const { rules, semanticVersion } = tool.driver;
    for (const result of results) result.ruleIndex = rules[result.ruleIndex].id;
    const used = rules.filter(({ id }) => results.some(({ ruleId }) => ruleId === id));
    tool.driver.rules = Object.fromEntries(used.map((rule) => [rule.id, withoutProse(rule)]));
    tool.driver.semanticVersion = typeof semanticVersion;
  }
  return log;
}

const withoutProse = (rule) =>
  JSON.parse(JSON.stringify(rule), (key, value) => (key === 'text' || key === 'markdown' ? typeof value : value));

// An export is dated by the project's files, and names the project after its folder.
function needs(text) {
  return text && JSON.parse(text, (key, value) => (key === 'created' || key === 'project' ? typeof value : value));
}

/** The values of each object and the ends of each relation, under the identifier that the other tool knows it by. */
function reqifContent(xml) {
  const elements = xml.matchAll(/<(SPEC-OBJECT|SPEC-RELATION) [^>]*IDENTIFIER="([^"]+)"(.*?)<\/\1>/gs);
  const values = /THE-VALUE="[^"]*"|<THE-VALUE>.*?<\/THE-VALUE>|(?<=-REF>)[^<\s]+/gs;
  return Object.fromEntries([...elements].map(([, , id, content]) => [id, asKeys(content.match(values))]));
}
