import type { Limits } from './plan/data.js';
import type { Plan } from './plan/plan.js';

export interface Target {
  limits: Limits;
  /** The text of each file, by its name. */
  write(plan: Plan): Map<string, string>;
}
