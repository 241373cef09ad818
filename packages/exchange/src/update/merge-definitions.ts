import type { Declaration, FileInput } from '@weft-lang/model';
import { append } from '@weft-lang/model/multimap';
import type { Definitions } from '../delivery/delivery.js';
import { writeDefinitions, writeEnum } from '../delivery/write-weft.js';
import { type Changes, markConflict } from './changes.js';
import type { Drafts } from './drafts.js';
import { type Block, type Body, newBlock, touch } from './outline.js';

interface Written {
  file: FileInput;
  fact: Declaration;
}

const HEADING = 'The kinds, choices, attributes and links of the imported items.';

/** Brings into the `.defs` file at `path` what the delivery declares anew or differently. */
export function mergeDefinitions(
  earlier: Definitions | undefined,
  delivered: Definitions,
  place: { path: string; files: FileInput[]; drafts: Drafts; changes: Changes },
): void {
  const { path, files, drafts, changes } = place;
  const own = files.find((file) => file.path === path);
  const [here, elsewhere] = [own ? [own] : [], files.filter((file) => file !== own)].map(declarationsIn);
  const before = earlier ? writeDefinitions(earlier) : new Map<string, string[]>();
  const body = own ? drafts.open(own).body : drafts.create(path, HEADING);
  const enums = new Map(delivered.enums.map((declared) => [`enum ${declared.name}`, declared]));
  const earlierLiterals = new Map(earlier?.enums.map(({ name, literals }) => [name, new Set(literals)]));
  for (const [key, statements] of writeDefinitions(delivered)) {
    const was = before.get(key) ?? [];
    const wasMoved = (written: Written): boolean =>
      was.length > 0 && (written.fact.form !== 'attribute' || was.some((text) => alike([text], [sourceOf(written)])));
    const ours =
      (was.length > 0 || !key.startsWith('attribute') ? here.get(key) : undefined) ??
      elsewhere.get(key)?.filter(wasMoved) ??
      [];
    if (ours.length === 0) {
      const isThere = alike(statements, here.get(key)?.map(sourceOf) ?? []);
      if (!isThere && !(own && alike(was, statements))) add(body, key, statements);
      continue;
    }
    if (alike(was, statements) || alike(ours.map(sourceOf), statements)) continue;
    const blocks = ours.map(({ file, fact }) => drafts.blockOf(file, fact));
    const { fact } = ours[0];
    if (alike(ours.map(sourceOf), was)) replace(blocks, statements);
    else if (fact.form === 'enum') {
      const { name, literals } = enums.get(key)!;
      const added = literals.filter((literal) => !earlierLiterals.get(name)?.has(literal));
      replace(blocks, [writeEnum(name, [...new Set([...fact.literals.map(({ text }) => text), ...added])])]);
    } else {
      markConflict(blocks[0], 'this was changed here and in the delivery, which has:', statements.join('\n'));
      changes.conflicts.push({ id: key, message: 'was changed here and in the delivery' });
    }
  }
}

function declarationsIn(files: FileInput[]): Map<string, Written[]> {
  const found = new Map<string, Written[]>();
  for (const file of files) {
    for (const fact of file.facts.declarations) {
      if (fact.form === 'kind' || fact.form === 'enum' || fact.form === 'attribute') {
        append(found, `${fact.form} ${fact.name.text}`, { file, fact });
      }
    }
  }
  return found;
}

function sourceOf({ file, fact }: Written): string {
  return file.text.slice(fact.start, fact.end);
}

/** Equal but for their layout. */
function alike(a: string[], b: string[]): boolean {
  const [first, second] = [a, b].map((statements) => statements.join('').replace(/[\s,]/g, ''));
  return first === second;
}

function add(body: Body, key: string, statements: string[]): void {
  const keyword = key.slice(0, key.indexOf(' ') + 1);
  const last = body.blocks.at(-1)?.source;
  const follows = typeof last === 'string' && last.startsWith(keyword) && keyword !== 'enum ';
  body.blocks.push(newBlock(statements.join('\n'), { blankBefore: !follows, parent: body }));
  touch(body);
}

function replace([first, ...others]: Block[], statements: string[]): void {
  const comments = [first, ...others].flatMap((block) => [...block.above, ...block.within]);
  first.above = comments.concat(others.map(({ beside }) => beside.trim()).filter(Boolean));
  first.source = statements.join('\n');
  for (const block of others) block.gone = true;
  for (const block of [first, ...others]) touch(block.parent);
}
