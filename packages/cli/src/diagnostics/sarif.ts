import { createHash } from 'node:crypto';
import type { Diagnostic, Location, Project, Rule } from '@weft-lang/model';
import { VERSION } from '../version.js';
import { describeRules, explanation } from './explanation.js';

const SCHEMA = 'https://raw.githubusercontent.com/oasis-tcs/sarif-spec/main/sarif-2.1/schema/sarif-schema-2.1.0.json';
const LEVELS = { error: 'error', warning: 'warning', info: 'note', off: 'none' };

/** A SARIF 2.1.0 log. */
export function sarifLog(
  project: Project,
  diagnostics: readonly Diagnostic[],
  pathOf: (file: string) => string,
): object {
  const rules = describeRules(project);
  const fingerprintOf = fingerprints(project);
  const indices = new Map(rules.map(({ code }, index) => [code, index]));
  const place = ({ file, line, column, endLine, endColumn }: Location): object => ({
    artifactLocation: { uri: uriOf(pathOf(file)) },
    region: { startLine: line, startColumn: column, endLine, endColumn },
  });
  const results = diagnostics.map((diagnostic) => {
    const { code, severity, message, hint, related } = diagnostic;
    return {
      ruleId: code,
      ruleIndex: indices.get(code),
      level: LEVELS[severity],
      message: messageOf(hint ? `${message}\n${hint}` : message),
      locations: [{ physicalLocation: place(diagnostic) }],
      partialFingerprints: { primaryLocationLineHash: fingerprintOf(diagnostic) },
      relatedLocations: related?.map((other, id) => ({
        id,
        physicalLocation: place(other),
        message: messageOf(other.message),
      })),
    };
  });
  const driver = { name: 'Weft', semanticVersion: VERSION, rules: rules.map(describeRule) };
  return { $schema: SCHEMA, version: '2.1.0', runs: [{ tool: { driver }, columnKind: 'utf16CodeUnits', results }] };
}

/**
 * Lets a service know a result again after lines were added above it. GitHub reads only `primaryLocationLineHash`.
 * Results that are alike in all else are numbered in their order.
 */
function fingerprints(project: Project): (diagnostic: Diagnostic) => string {
  const seen = new Map<string, number>();
  return ({ code, file: path, line, start, end }) => {
    const file = project.file(path);
    const item = file?.items.findLast(({ fact }) => fact.start <= start && start < fact.end);
    const written = [file?.lines.lineText(line), file?.text.slice(start, end)].map((text) => text?.replace(/\s/g, ''));
    const hash = createHash('sha256')
      .update(JSON.stringify([code, path, item?.id, written]))
      .digest('hex')
      .slice(0, 16);
    seen.set(hash, (seen.get(hash) ?? 0) + 1);
    return `${hash}:${seen.get(hash)}`;
  };
}

function describeRule(rule: Rule): object {
  return {
    id: rule.code,
    shortDescription: { text: rule.summary },
    fullDescription: { text: `${rule.summary} ${rule.why}`.trim() },
    help: { text: explanation(rule, 'text'), markdown: explanation(rule, 'markdown') },
    defaultConfiguration: { enabled: rule.severity !== 'off', level: LEVELS[rule.severity] },
  };
}

// SARIF reads `[text](target)` as a link and `{0}` as a placeholder, and a user's text must be neither.
function messageOf(text: string): object {
  const unlinked = text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text;
  return { text: /\{\d+\}/.test(unlinked) ? unlinked.replace(/[{}]/g, '$&$&') : unlinked };
}

function uriOf(path: string): string {
  return path
    .replace(/\p{Surrogate}/gu, '\uFFFD')
    .split('/')
    .map(encodeURIComponent)
    .join('/');
}
