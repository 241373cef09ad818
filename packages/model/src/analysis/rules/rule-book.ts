import { Signal } from '../../core/incremental/signal.js';
import { Slot } from '../../core/slot.js';
import type { Store } from '../../core/store.js';
import type { Severity } from '../../data/diagnostic.js';
import { coreRules } from './core-rules.js';
import type { CoreRule } from './rule.js';

export type Severities = ReadonlyMap<string, Severity | 'off'>;

/** The rules of the model and of the languages, and how the project has configured them. */
export class RuleBook {
  /** A language may add checks to a code that exists. The first rule of a code explains it. */
  readonly all: readonly CoreRule[];
  readonly byCode = new Map<string, CoreRule>();
  readonly configured: Signal<Severities>;

  /** @param project What the checks are handed. */
  constructor(
    readonly project: { store: Store },
    ofLanguages: readonly CoreRule[],
  ) {
    this.configured = new Signal<Severities>(project.store.engine, new Map());
    this.all = [...coreRules, ...ofLanguages];
    for (const rule of this.all) if (!this.byCode.has(rule.code)) this.byCode.set(rule.code, rule);
  }

  /** A project's own rule is an error unless configured, even if a built-in code has its name or comes to have it. */
  severityOf(code: string, ofProjectRule = false): Severity | 'off' {
    return this.configured.get().get(code) ?? (ofProjectRule ? undefined : this.byCode.get(code)?.severity) ?? 'error';
  }

  active(): CoreRule[] {
    return this.all.filter(({ code }) => this.severityOf(code) !== 'off');
  }
}

export const ruleBook = new Slot<RuleBook>();
