import type { Signal } from '../incremental/signal.js';
import { coreRules } from './core-rules.js';
import type { LanguageDefinition } from '../language-definition.js';
import type { Rule, Severity } from './rule.js';

export type Severities = ReadonlyMap<string, Severity | 'off'>;

/** The rules of the model and of the languages, and how the project has configured them. */
export class RuleBook {
  /** A language may add checks to a code that exists. The first rule of a code explains it. */
  readonly all: readonly Rule[];
  readonly byCode = new Map<string, Rule>();

  constructor(
    languages: readonly LanguageDefinition[],
    readonly configured: Signal<Severities>,
  ) {
    this.all = [...coreRules, ...languages.flatMap(({ rules }) => rules)];
    for (const rule of this.all) if (!this.byCode.has(rule.code)) this.byCode.set(rule.code, rule);
  }

  /** A project's own rule is an error unless configured, even if a built-in code has its name or comes to have it. */
  severityOf(code: string, ofProjectRule = false): Severity | 'off' {
    return this.configured.get().get(code) ?? (ofProjectRule ? undefined : this.byCode.get(code)?.severity) ?? 'error';
  }

  active(): Rule[] {
    return this.all.filter(({ code }) => this.severityOf(code) !== 'off');
  }
}
