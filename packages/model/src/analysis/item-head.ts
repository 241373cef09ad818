import { describe } from '../core/entities/describe.js';
import type { Item } from '../core/entities/entity.js';
import { finding } from '../core/finding.js';
import { keys } from '../core/name-index.js';
import type { ProjectFile } from '../core/project-file.js';
import { closestName } from '../data/closest-name.js';
import type { Name } from '../data/facts/source.js';
import { capitalised, quoted } from '../data/phrases.js';
import { listed } from '../data/prose.js';
import { plainLiteral } from '../expressions/values/attribute-values.js';
import { attributesVisibleIn } from '../meaning/declarations/attributes.js';
import { type ItemShape, shapeOf } from '../meaning/declarations/item-shape.js';
import { A_KIND } from '../meaning/declarations/kinds.js';
import { ambiguous, record, type Wanted } from '../meaning/names/resolve.js';

/** A declaration that looks like an item reaches the model as one when it stands in the wrong file. */
function wantedKind({ store }: ProjectFile): Wanted {
  const hint = (name: string): string | undefined => {
    const home = store.languages.find(({ vocabulary }) => vocabulary.lookalikes?.includes(name));
    return home && `That declaration takes no title, and belongs in a file ending in ${home.extension}`;
  };
  return { ...A_KIND, data: { declare: 'kind' }, hint };
}

/** After `implements SYS-1`, the parser has taken the word for an attribute without its colon, and has said so. */
function isGuessed({ fact, file }: Item, name: Name): boolean {
  return fact.broken === true && file.facts.problems.some(({ start }) => start === name.start);
}

/** Resolves an item's kind and the names of its attributes. */
export function analyseItemHead(item: Item): void {
  const { file, fact } = item;
  const { engine } = file.store;
  const shape = shapeOf(item);
  if (shape.lookup.outcome === 'found') engine.refer(fact.kind, shape.lookup.chain[0]);
  else record(shape.lookup, [fact.kind], { file }, wantedKind(file));

  const attributes = fact.attributes ?? [];
  attributes.forEach(({ name, value }, position) => {
    const attribute = shape.attributes.get(name.text);
    if (!attribute) return shape.kind && !isGuessed(item, name) && reportUnknown(item, shape, name);
    engine.refer(name, attribute.entity);
    if (attribute.rivals)
      engine.report({
        ...ambiguous(name, [attribute.entity, ...attribute.rivals]),
        hint: "Declare it in this file's package, or only once.",
      });
    const literal = plainLiteral(attribute, value);
    if (literal && value.form === 'name') engine.refer(value, literal);
    if (attributes.findIndex((other) => other.name.text === name.text) < position) {
      const hint = attribute.type.form === 'list' ? 'Put several values in one list: `[a, b]`.' : undefined;
      engine.report(finding('duplicate-name', name, `${quoted(name.text)} is given twice`, { hint }));
    }
  });
}

function reportUnknown(item: Item, { attributes, kind }: ItemShape, name: Name): void {
  const { engine, builtIns } = item.file.store;
  const report = (message: string, more: Parameters<typeof finding>[3]): void =>
    engine.report(finding('unknown-attribute', name, message, more));
  if (builtIns.links.get(name.text)?.some(({ from }) => from.some((source) => kind!.builtIns.includes(source)))) {
    return report(`${quoted(name.text)} is a link, and takes no colon`, { hint: `Write \`${name.text} A, B\`.` });
  }
  if (name.text === 'when' && item.file.store.index.has(undefined, keys.options))
    return report('`when` is a condition, and takes no colon', { hint: 'Write `when Gps`.' });
  if (name.text === 'title')
    return report('The title is no attribute: it follows the ID', {
      hint: `Write \`${item.fact.kind.text} ${item.name} "Title" { ... }\`.`,
    });
  const message = `${capitalised(describe(item))} has no attribute named ${quoted(name.text)}`;
  const owners = attributesVisibleIn(item.file).flatMap((other) =>
    other.name === name.text ? other.on.map((on) => on.name) : [],
  );
  if (owners.length > 0)
    return report(message, { hint: `It is declared for ${listed([...new Set(owners)], 'and')} only.` });
  const meant =
    closestName(name.text, attributes.keys()) ?? (name.text.toLowerCase() === 'description' ? 'text' : undefined);
  const figure = kind!.members.includes('property') ? ` For a figure, write \`property ${name.text} = ...\`.` : '';
  const hint = meant
    ? undefined
    : `Declare it in a .defs file, as in \`attribute ${name.text}: Text on ${kind!.name}\`.${figure}`;
  return report(message, { suggest: () => meant, hint, data: { attribute: name.text, kind: kind!.name } });
}
