const words = (text: string, separator: RegExp = /\s+/): ReadonlySet<string> => new Set(text.trim().split(separator));

/**
 * The names that Weft had in its first release, and that no plugin may take. These lists never grow: a plugin or a
 * project may already have any name that Weft gains later, and then keeps it.
 */
export const RESERVED_NAMES: Record<'codes' | 'kinds' | 'links' | 'functions' | 'forms', ReadonlySet<string>> = {
  codes: words(`
    ambiguous-reference budget-gap constraint-violated cycle dropped-target duplicate-name encoding evaluation
    initial-mode invalid-lock invalid-measurement invalid-probability invalid-results invalid-settings limit-exceeded
    malformed-tag missing-attribute missing-file missing-radians mixed-indentation open-marker port-mismatch
    shadowed-unit suspect-link syntax test-failed type-mismatch unacceptable-risk unallocated unconnected-port
    unjustified unknown-attribute unknown-code unmatched-pattern unmatched-results unmitigated-hazard unrated-hazard
    unreachable-mode unreadable-file unrefined-goal unresolved-import unresolved-reference unreviewed-link untested
    weak-wording wrong-target`),
  kinds: words(`
    item stakeholder person category environment term goal requirement set note section document component function
    hazard failure test run`),
  links: words(
    'see, refines, conflicts with, evolves, includes, mitigates, applicable for, satisfies, depends on, affects, verifies',
    /, /,
  ),
  functions: words('total'),
  forms: words('part port connection modes cause policy measure result'),
};
