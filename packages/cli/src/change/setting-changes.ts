import type { OtherChange, WaiverChange } from '@weft-lang/model';
import type { Settings } from '@weft-lang/workspace';

/** The differences in `weft.json`, apart from the waivers, which are listed by themselves. */
export function settingChanges(before: Settings, after: Settings, waivers: readonly WaiverChange[]): OtherChange[] {
  const [olds, news] = [before, after].map(entriesOf);
  const waived = new Set(waivers.flatMap(({ waiver }) => (waiver.severity ? `rules.${waiver.name}` : [])));
  return [...new Set([...news.keys(), ...olds.keys()])]
    .filter((name) => olds.get(name) !== news.get(name) && !waived.has(name))
    .map((subject) => ({ topic: 'setting', subject, before: olds.get(subject), after: news.get(subject) }));
}

function entriesOf({ include, exclude, sources, results, rules, review, plugins }: Settings): Map<string, string> {
  const globs = results.map(({ files, environment }) => (environment ? `${files} in ${environment}` : files));
  const lists = { include, exclude, sources, results: globs, 'review.ignore': review.ignore, plugins };
  return new Map([
    ...Object.entries(lists).flatMap(([name, list]): [string, string][] =>
      list.length > 0 ? [[name, list.toSorted().join(', ')]] : [],
    ),
    ...Object.entries(rules).map(([code, severity]): [string, string] => [`rules.${code}`, severity]),
  ]);
}
