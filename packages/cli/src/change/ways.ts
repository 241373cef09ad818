import type { Impact, Project } from '@weft-lang/model';
import { entityJson, labelOf } from '../named.js';

const VERBS: Record<Impact['way'], string> = {
  link: 'links to',
  mention: 'mentions',
  value: 'uses',
  total: 'adds up',
  part: 'contains',
  cause: 'is caused by',
  result: 'records a result of',
  type: 'uses',
  member: 'belongs to',
};

/** `refines G-1`, `adds up Battery.mass` */
export function describeWay(project: Project, { way, link, through }: Impact): string {
  return `${link?.replace(/^(refined|satisfied|verified)By$/, 'is $1 by') ?? VERBS[way]} ${labelOf(project, through)}`;
}

export function impactJson(project: Project, { entity, way, link, through }: Impact): object {
  return { ...entityJson(project, entity), way, link, through: labelOf(project, through) };
}
