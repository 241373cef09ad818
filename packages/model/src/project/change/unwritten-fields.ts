import { declaresItself } from '../../core/entities/declare.js';
import type { Item } from '../../core/entities/entity.js';
import { bodyOf } from '../../data/facts/body.js';
import { groupBy } from '../../data/multimap.js';
import { reviewSemanticsOf } from '../../evidence/review/semantics.js';
import { fileDigest, pictureDigest, replacePictures } from '../../evidence/review/shown-files.js';
import { joinParts } from '../../expressions/values/rendered-text.js';
import type { Project } from '../project.js';
import { formDefinition } from '../semantics.js';
import type { FieldChange } from './diff.js';
import { fieldsOfFact } from './written-fields.js';

// How an item can change while each of its lines reads as before.

type Side = [Project, Item];

/** The pictures and files that it names on both sides, and whose content differs. */
export function contentChanges(before: Side, after: Side): FieldChange[] {
  const news = contentsOf(...after);
  if (news.size === 0) return [];
  const olds = contentsOf(...before);
  const show = (digest: string | undefined): string => (digest ? `content ${digest.slice(0, 8)}` : 'missing');
  return [...news]
    .filter(([name, digest]) => olds.has(name) && olds.get(name) !== digest)
    .map(([name, digest]) => ({ name, before: show(olds.get(name)), after: show(digest), computed: false }));
}

function contentsOf(project: Project, item: Item): Map<string, string | undefined> {
  const { file } = item;
  const contents = new Map<string, string | undefined>();
  const notePictures = (text: string): void =>
    void replacePictures(text, (address) => (contents.set(`picture ${address}`, pictureDigest(address, file)), ''));
  for (const { name, value } of project.attributes(item)) {
    if (typeof value !== 'string') continue;
    if (!reviewSemanticsOf(file.store).fileAttributes.includes(name)) notePictures(value);
    else contents.set(`${name} ${value}`, fileDigest(value, file));
  }
  for (const text of project.texts(item)) notePictures(joinParts(project.textParts(item, text)));
  return contents;
}

/** The facts whose order means something, if those that are on both sides stand in another order. */
export function orderChanges(before: Item, after: Item): FieldChange[] {
  const olds = orderedFactsOf(before);
  return [...orderedFactsOf(after)].flatMap(([form, now]) => {
    const then = olds.get(form)?.filter((one) => now.includes(one)) ?? [];
    const [was, is] = [then, now.filter((one) => then.includes(one))].map((facts) => facts.join(', '));
    return was === is ? [] : { name: `${form} order`, before: was, after: is, computed: false };
  });
}

function orderedFactsOf(item: Item): Map<string, string[]> {
  const { fact, file } = item;
  const ordered = bodyOf(fact).filter(({ form }) => formDefinition(form, file)?.ordered);
  return new Map(
    [...groupBy(ordered, ({ form }) => form)].map(([form, facts]) => [
      form,
      facts.flatMap((one) =>
        declaresItself(one) ? one.name.text : fieldsOfFact(one, item).map(({ name, text }) => `${name} ${text}`),
      ),
    ]),
  );
}
