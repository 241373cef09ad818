import { Signal } from '../../core/incremental/signal.js';
import { Slot } from '../../core/slot.js';
import type { Store } from '../../core/store.js';
import type { Severity } from '../../data/diagnostic.js';
import { RESERVED_NAMES } from '../../data/reserved-names.js';
import { coreRules } from './core-rules.js';
import type { CoreRule } from './rule.js';

export type Severities = ReadonlyMap<string, Severity | 'off'>;

/** The rules of the model and of the languages, and how the project has configured them. */
export class RuleBook {
  /** Several may have one code. A reserved code is explained by the first of them, and any other by the last. */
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
    for (const rule of this.all)
      if (!this.byCode.has(rule.code) || !RESERVED_NAMES.codes.has(rule.code)) this.byCode.set(rule.code, rule);
  }

  /** @param byDefault That of the rule which made a finding, since a plugin or the project may have a rule of the same name. */
  severityOf(code: string, byDefault?: Severity | 'off'): Severity | 'off' {
    return this.configured.get().get(code) ?? byDefault ?? this.byCode.get(code)?.severity ?? 'error';
  }

  /** A rule that adds checks to a reserved code has that code's severity. */
  defaultOf({ code, severity }: CoreRule): Severity | 'off' {
    return RESERVED_NAMES.codes.has(code) ? this.byCode.get(code)!.severity : severity;
  }

  active(): CoreRule[] {
    return this.all.filter((rule) => this.severityOf(rule.code, this.defaultOf(rule)) !== 'off');
  }
}

export const ruleBook = new Slot<RuleBook>();
