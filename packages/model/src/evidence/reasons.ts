export type Verdict = 'passed' | 'failed' | 'open';

/** Why an item has not passed, or why the gate refuses. The manual's page on evidence lists the codes. */
export interface Reason {
  /** Names the reason for programs: `suspect-link`. */
  code: string;
  /** What is wrong and what to do next, without a last full stop. */
  message: string;
  /** What is wrong, for where the whole message has no room. */
  brief?: string;
  /** In a project that has products, those for which the gate refuses. */
  products?: string[];
}

/** Something that speaks for or against an item. */
export interface Ground extends Reason {
  verdict: Verdict;
}

export function because(code: string, brief: string, remedy: string): Reason {
  return { code, brief, message: `${brief.replace(/\.$/, '')}. ${remedy}` };
}

export function openBecause(code: string, brief: string, remedy: string): Ground {
  return { verdict: 'open', ...because(code, brief, remedy) };
}

export function failedBecause(code: string, brief: string, remedy: string): Ground {
  return { verdict: 'failed', ...because(code, brief, remedy) };
}

/** The worst of their verdicts. Where nothing speaks against, that is `passed`. */
export function worstVerdict(grounds: readonly { verdict: Verdict }[]): Verdict {
  if (grounds.some(({ verdict }) => verdict === 'failed')) return 'failed';
  return grounds.some(({ verdict }) => verdict === 'open') ? 'open' : 'passed';
}
