import type { Item } from '../core/entities/entity.js';
import type { Link } from '../core/entities/link.js';
import type { Coverage } from './coverage.js';
import type { Ground, Verdict } from './reasons.js';
import type { TestResult } from './result.js';

/** Something that verifies, refines or mitigates an item. */
export interface Evidence {
  link: Link;
  /** A source tag has that of its JUnit cases, and none while no results are given. */
  verdict: Verdict | undefined;
  suspect: boolean;
}

export interface Assessment {
  verdict: Verdict;
  /** Why it has not passed. A failed item gives only the reasons of its failure. */
  reasons: readonly Ground[];
  evidence: Evidence[];
  /** A test's latest results, or the JUnit cases that name a goal or requirement. */
  results: TestResult[];
  /** Its own constraints, taken together. Absent if it has none, or none but over measurements. */
  constraints: 'hold' | 'violated' | 'unknown' | undefined;
  /** Its constraints hold and its method is analysis, so they are evidence. */
  analysed: boolean;
  /** The environments that it is applicable for and in which it has not passed. */
  lacking: Link[];
  /** The environments in which it has passed. An external one is its ID. */
  passedIn: ReadonlySet<Item | string>;
  /** What it needs, and what meets each need. */
  coverage: readonly Coverage[];
  /** What the item's language has found for or against it. */
  grounds: readonly Ground[];
  /** @internal It reads its own verdict. */
  circular?: true;
}

/** All that is known of an item, from which its verdict follows. */
export type Findings = Omit<Assessment, 'verdict' | 'reasons'>;
