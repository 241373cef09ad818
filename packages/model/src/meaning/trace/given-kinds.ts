import type { EntityOf, Item } from '../../core/entities/entity.js';
import type { Link } from '../../core/entities/link.js';
import { query } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { QualifiedName } from '../../data/facts/source.js';
import { kindOf } from '../declarations/item-shape.js';
import { A_KIND, builtInKind, extendsKind, type Kind, kindFor } from '../declarations/kinds.js';
import { lookUp } from '../names/lookup.js';
import { isTestCode } from './test-code.js';

// Tags and JUnit cases declare no kind. They are given one by `weft.json`, or by another tool's form of tag.

type Tag = EntityOf<'tag'>;

const kindNamed = query(
  'declarations',
  ({ file, name }: { file: ProjectFile; name: string }): Kind | undefined => {
    const path = name.split('.').map((text) => ({ text, start: 0, end: 0 }));
    const { outcome, chain } = lookUp(path, { file }, A_KIND.accepts);
    return outcome === 'found' ? kindFor(chain.at(-1) as EntityOf<'kind'>) : undefined;
  },
  { key: ({ name }) => name },
);

/** The types of tag that suit a kind: a test verifies, and a function satisfies. None for a kind that is neither. */
function typesFor({ builtIns, entity }: Kind): string[] {
  return [...entity.file.store.builtIns.links].flatMap(([type, definitions]) =>
    definitions.some(({ fromSource, from }) => fromSource && from.some((name) => builtIns.includes(name))) ? type : [],
  );
}

/** What a tag of a type stands for where nothing says more. */
function plainKindFor(type: string, { store }: ProjectFile): Kind | undefined {
  const name = store.builtIns.links
    .get(type)
    ?.find(({ fromSource }) => fromSource)
    ?.from.at(-1);
  return name === undefined ? undefined : builtInKind(store, name);
}

/** The kind before the arrow of `[impl->dsn~name~1]`. It is sought from the target, with which it was imported. */
function statedKind({ fact, file }: Tag, target: Item | undefined): Kind | undefined {
  const name = fact.foreign?.kind;
  return name === undefined ? undefined : kindNamed({ file: target?.file ?? file, name });
}

/** Another tool's tag need not say whether it satisfies or verifies. Its kind then does, if it has just one that tells. */
export function typeOfTag(tag: Tag, target: Item | undefined): string {
  const { fact, file } = tag;
  if (!fact.foreign?.guessed) return fact.link.type;
  // What implements the design of a test is a test: `[impl->itest~name~1]`.
  if (fact.foreign.kind && /^[^~]*tests?~/i.test((fact.link.targets[0] as QualifiedName)[0].text)) return 'verifies';
  const kinds = fact.foreign.kind ? [statedKind(tag, target)] : file.tagKinds.map((name) => kindNamed({ file, name }));
  const types = new Set(kinds.flatMap((kind) => (kind ? typesFor(kind) : [])));
  // A test may stand among the code, as it does in Rust. A name such as `test_ram` alone does not outweigh the kind.
  const isTest = !fact.foreign.kind && fact.link.type === 'verifies' && fact.scope && isTestCode(file, fact.scope);
  return types.size === 1 && !isTest ? [...types][0] : fact.link.type;
}

/** Nothing if it is unknown. Of the kinds that a file is given, a tag has the last that suits its type. */
export function kindOfSource({ source, type, target }: Link): Kind | undefined {
  if (source.form === 'item') return kindOf(source);
  const { file, fact } = source;
  if (fact.foreign?.kind) return statedKind(source, target) ?? plainKindFor(type, file);
  for (const name of file.tagKinds.toReversed()) {
    const kind = kindNamed({ file, name });
    const types = kind ? typesFor(kind) : [];
    if (types.length === 0 || types.includes(type)) return kind;
  }
  return plainKindFor(type, file);
}

export function kindOfResults(file: ProjectFile): Kind | undefined {
  const name = file.results?.kind;
  return name === undefined ? plainKindFor('verifies', file) : kindNamed({ file, name });
}

/** Whether `weft.json` gives a source file the kind that it gives a results file, or one that extends it. */
export function hasKindOf(results: ProjectFile, file: ProjectFile): boolean {
  const wanted = results.results?.kind === undefined ? undefined : kindOfResults(results);
  return file.tagKinds.some((name) => {
    const kind = wanted && kindNamed({ file, name });
    return !!kind && extendsKind(kind, wanted);
  });
}
