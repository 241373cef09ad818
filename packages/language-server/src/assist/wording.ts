import type { Assessment, Constraint, Link, Project, Verdict } from '@weft-lang/model';
import { listed } from '@weft-lang/model/prose';
import { linkDefinitions } from './names.js';

const SIGNS: Record<Verdict, string> = { passed: '✓', failed: '✗', open: '○' };

export function verdictText(verdict: Verdict): string {
  return `${SIGNS[verdict]} ${verdict}`;
}

/** `✓ 45 h, 12.5% margin`. Nothing, if the constraint has no value. */
export function constraintText({ holds, comparisons }: Constraint): string | undefined {
  if (holds === undefined) return undefined;
  const figures = comparisons.map(({ actualText, marginText }) => [actualText, marginText].filter(Boolean).join(', '));
  return `${SIGNS[holds ? 'passed' : 'failed']} ${figures.join('; ') || (holds ? 'holds' : 'does not hold')}`;
}

/** An item's name, or the place of a tag. */
export function sourceName({ source }: Link): string {
  const { file, fact } = source;
  return source.id || `${file.path.slice(file.path.lastIndexOf('/') + 1)}:${file.lines.positionAt(fact.start).line}`;
}

/** How a type of link reads from its target, if its language says: `verified by`. */
export function reverseWording(project: Project, type: string): string | undefined {
  const reverse = linkDefinitions(project).find(({ name, reverse }) => name === type && reverse)?.reverse;
  return reverse?.replace(/\p{Lu}/gu, (letter) => ` ${letter.toLowerCase()}`);
}

export function linksByType(links: readonly Link[]): Map<string, Link[]> {
  const byType = new Map<string, Link[]>();
  for (const link of links) {
    if (!byType.get(link.type)?.push(link)) byType.set(link.type, [link]);
  }
  return byType;
}

/** What keeps an item from having passed. */
export function reasonFor({
  verdict,
  evidence,
  results,
  constraints,
  lacking,
  grounds,
}: Assessment): string | undefined {
  const names = (links: Link[]): string => listed(links.map(sourceName), 'and', 3);
  const having = (wanted: Verdict): Link[] => evidence.flatMap((one) => (one.verdict === wanted ? one.link : []));
  if (verdict === 'passed') return undefined;
  if (constraints === 'violated') return 'a constraint does not hold';
  const ground = grounds.find((one) => one.verdict === verdict);
  if (ground) return ground.message;
  if (verdict === 'failed')
    return having('failed').length > 0 ? `${names(having('failed'))} failed` : 'the latest result is a failure';
  const [open, suspect] = [having('open'), evidence.flatMap((one) => (one.suspect ? one.link : []))];
  if (suspect.length > 0) return `changed since the review of the link from ${names(suspect)}`;
  if (open.length > 0) return `waiting for ${names(open)}`;
  if (constraints === 'unknown') return 'a constraint has no value';
  if (results.some(({ missing }) => missing.length > 0)) return 'a measurement is not given';
  if (results.length === 0 && !evidence.some((one) => one.verdict)) return 'no evidence yet';
  const environments = lacking.map(({ targetId }) => targetId);
  return environments.length > 0 ? `no passing test in ${listed(environments, 'and', 3)}` : undefined;
}
