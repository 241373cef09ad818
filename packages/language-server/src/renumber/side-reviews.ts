import type { Project } from '@weft-lang/model';
import type { Replacement } from '../text-edits.js';
import type { Sides } from './sides.js';

export function carrySideReviews(
  lock: string,
  project: Project,
  sides: Sides,
  side: number,
  old: string,
  id: string,
): Replacement[] {
  return [];
}
