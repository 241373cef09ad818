import { groupBy } from '@weft-lang/model/multimap';
import { writeName, writeText } from '@weft-lang/services';
import { asName } from '../delivery/spelling.js';
import { UniqueNames } from '../delivery/unique-names.js';
import { oneLine, type Remarks } from '../wording.js';
import { type Composed, nameOf } from './compose.js';
import type { Reference } from './cursor.js';
import type { Feature } from './read-model.js';
import { writeCondition, writeGroup, writeRequire } from './write-conditions.js';

/** Weft reads 64 open brackets. An option below this depth starts again at the left. */
const DEEPEST = 40;

/** The name of each feature's option, by `nameOf` the feature. */
export function optionNames({ features }: Composed, remarks: Remarks): Map<string, string> {
  const namesakes = groupBy(features, ({ path }) => asName(path.at(-1)!));
  const taken = new UniqueNames(namesakes.keys());
  const names = new Map<string, string>();
  for (const [name, group] of namesakes) {
    const keeper = group.find(({ path }) => path.length === 1 || group.length === 1);
    for (const feature of group) {
      const isKept = feature === keeper && name !== '';
      const own = isKept ? name : taken.claim(asName(feature.path.join('_')) || '_');
      if (own !== feature.path.at(-1))
        remarks.addInFull('These features have another name', `${nameOf(feature)} is ${own}`);
      names.set(nameOf(feature), own);
    }
  }
  return names;
}

/** The tree of options with what their groups ask, and then the constraints, as paragraphs. */
export function writeOptions(model: Composed, names: ReadonlyMap<string, string>, remarks: Remarks): string[] {
  const written = (reference: Reference): string => writeName(names.get(nameOf(reference))!);
  const trees = [{ feature: model.root, isAlwaysThere: true, demand: written(model.root) }];

  /** A product need not list what is mandatory all the way from the root, so that is chosen by default. */
  const writeOption = (feature: Feature, isAlwaysThere: boolean, depth: number): string[] => {
    const [name, indent] = [written(feature), '  '.repeat(depth)];
    const members = feature.groups.flatMap((group) => {
      const isForced = isAlwaysThere && group.least >= group.features.length;
      const options = group.features.flatMap((child) => {
        if (depth < DEEPEST) return writeOption(child, isForced, depth + 1);
        trees.push({ feature: child, isAlwaysThere: isForced, demand: `${written(child)} implies ${name}` });
        return [];
      });
      const demand = writeGroup(group, group.features.map(written));
      return demand ? options.concat(writeRequire([`${name} implies`, ...demand], `${indent}  `)) : options;
    });
    const { title, comment } = describe(feature, remarks);
    const head = `${indent}option ${name}${title}${isAlwaysThere ? ' = true' : ''}`;
    const lines = members.length > 0 ? [`${head} {${comment}`].concat(members, `${indent}}`) : [head + comment];
    return writeComments(feature.comments, indent).concat(lines);
  };

  const paragraphs: string[] = [];
  for (const { feature, isAlwaysThere, demand } of trees)
    paragraphs.push(writeOption(feature, isAlwaysThere, 0).concat(`require ${demand}`).join('\n'));
  const constraints = model.constraints.flatMap(({ condition, comments }) => [
    ...writeComments(comments, ''),
    ...writeRequire(writeCondition(condition, written), ''),
  ]);
  return constraints.length > 0 ? [...paragraphs, constraints.join('\n')] : paragraphs;
}

export function writeComments(comments: readonly string[], indent: string): string[] {
  return comments.map((comment) => `${indent}// ${oneLine(comment)}`);
}

/** FeatureIDE keeps a feature's description in an attribute. */
function describe({ attributes }: Feature, remarks: Remarks): { title: string; comment: string } {
  let title = '';
  const others = attributes.filter(([name, source]) => {
    const description = name === 'featureDescription__' && !title && /^\w+\s+(["'])([^]+)\1$/.exec(source)?.[2];
    if (description) title = ` ${writeText(oneLine(description))}`;
    else remarks.addInFull('An option has no attributes, so these stand in comments', name);
    return !description;
  });
  return { title, comment: others.length > 0 ? ` // ${oneLine(others.map(([, source]) => source).join(', '))}` : '' };
}
