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

function entriesOf(settings: Settings): Map<string, string> {
  const { include, exclude, sources, sourceKinds, tags, results, rules, review, plugins } = settings;
  const written = ({ files, environment, kind, product }: Settings['results'][number]): string =>
    files +
    (environment ? ` in ${environment}` : '') +
    (kind ? ` as ${kind}` : '') +
    (product ? ` for ${product}` : '');
  const plain = sources.filter((glob) => !sourceKinds.some(({ files }) => files === glob));
  const lists = {
    include,
    exclude,
    sources: [...plain, ...sourceKinds.map(written)],
    tags,
    results: results.map(written),
    'review.ignore': review.ignore,
    plugins,
  };
  return new Map([
    ...Object.entries(lists).flatMap(([name, list]): [string, string][] =>
      list.length > 0 ? [[name, list.toSorted().join(', ')]] : [],
    ),
    ...Object.entries(rules).map(([code, severity]): [string, string] => [`rules.${code}`, severity]),
  ]);
}
