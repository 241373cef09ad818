import {
  codeNameOf,
  type Constraint,
  type Coverage,
  describeGaps,
  type Link,
  type Project,
  type Verdict,
} from '@weft-lang/model';

const SIGNS: Record<Verdict, string> = { passed: '✓', failed: '✗', open: '○' };

export function verdictText(verdict: Verdict): string {
  return `${SIGNS[verdict]} ${verdict}`;
}

/** `✓ 45 h, 12.5% margin`. Nothing, if the constraint has no value. */
export function constraintText({ holds, gaps, comparisons, worstCase, tooManyCases }: Constraint): string | undefined {
  if (tooManyCases) return `${SIGNS.open} undecided: ${tooManyCases}`;
  if (holds === undefined) return undefined;
  if (gaps.length > 0) return `${SIGNS.open} undecided: ${describeGaps(gaps)}`;
  const figures = comparisons.map(({ actualText, marginText }) => [actualText, marginText].filter(Boolean).join(', '));
  return `${SIGNS[holds ? 'passed' : 'failed']} ${figures.join('; ') || (holds ? 'holds' : ['does not hold', worstCase ?? []].flat().join(' '))}`;
}

/** `needs ✓ code, ○ unit_test` */
export function needsText(coverage: readonly Coverage[]): string {
  return `needs ${coverage.map(({ level, met }) => `${SIGNS[met ? 'passed' : 'open']} ${level}`).join(', ')}`;
}

/** An item's name; or that of the code that a tag stands for, or else its place. */
export function sourceName({ source }: Link): string {
  const { file, fact } = source;
  return (
    source.id ||
    codeNameOf(source) ||
    `${file.path.slice(file.path.lastIndexOf('/') + 1)}:${file.lines.positionAt(fact.start).line}`
  );
}

/** How a type of link reads from its target, if its language says: `verified by`. */
export function reverseWording(project: Project, type: string): string | undefined {
  const reverse = project.reverseOf(type);
  return reverse?.replace(/\p{Lu}/gu, (letter) => ` ${letter.toLowerCase()}`);
}

export function linksByType(links: readonly Link[]): Map<string, Link[]> {
  const byType = new Map<string, Link[]>();
  for (const link of links) {
    if (!byType.get(link.type)?.push(link)) byType.set(link.type, [link]);
  }
  return byType;
}
