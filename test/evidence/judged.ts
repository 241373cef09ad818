import { memoryHost } from '../../packages/workspace/src/memory/index.js';
import { loadWorkspace } from '../../packages/workspace/src/portable.js';
import { languages } from '../fixture.ts';

/** A whole project, with its settings and JUnit files. Without a `weft.json`, every `.xml` file is a result. */
export async function opened(files) {
  const results = Object.keys(files)
    .filter((path) => path.endsWith('.xml'))
    .map((path) => ({ files: path, environment: /^[A-Z][a-z]+/.exec(path)?.[0] }));
  const placed = Object.entries({ 'weft.json': JSON.stringify({ results }), ...files });
  const host = memoryHost(Object.fromEntries(placed.map(([path, text]) => [`/p/${path}`, text])));
  return (await loadWorkspace({ host, root: '/p', languages })).project;
}

/** `open: skipped, draft-run` */
export function standing(project, id) {
  const { verdict, reasons } = project.assessment(project.findItems(id)[0]);
  return reasons.length > 0 ? `${verdict}: ${reasons.map(({ code }) => code).join(', ')}` : verdict;
}

export function refusals(project, id?) {
  return project.gate(id && project.findItems(id)[0]).refusals.map(({ code }) => code);
}

const INSIDE = { passed: '', failed: '<failure/>', skipped: '<skipped/>' };

/** A JUnit file from cases such as `rig.stops failed`. A word that is no outcome is the case's `status`. */
export function junit(cases, timestamp?) {
  const elements = cases.split(', ').map((one) => {
    const [classname, name, outcome = 'passed'] = one.split(/[. ]/);
    const status = outcome in INSIDE ? '' : ` status="${outcome}"`;
    return `<testcase classname="${classname}" name="${name}"${status}>${INSIDE[outcome] ?? ''}</testcase>`;
  });
  return `<testsuite${timestamp ? ` timestamp="${timestamp}"` : ''}>${elements.join('')}</testsuite>`;
}

export const PLACES = { 'places.defs': 'environment Bench\nenvironment Cold' };
