import {
  type Declaration,
  type Facts,
  type ImportFact,
  isOwnFact,
  type ItemFact,
  type LinkFact,
  type RecordFact,
} from '@weft-lang/model';
import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.js';
import type { LocatedNode } from '../parsed-file.js';
import type { ConcreteType } from '../visitor.js';
import { findIgnores } from './ignores.js';
import type { LoweredStatement, Lowering } from './lowering.js';
import { nameOf } from './names.js';
import { plainText } from './text.js';

/** A language's own cases, by type of node. */
export type StatementCases = Record<string, (node: never, lower: Lowering) => unknown>;

type MemberType = Exclude<
  ConcreteType<ast.CommonAstType> & ast.Statement['$type'],
  'Package' | 'Import' | 'PresenceCondition'
>;
type MemberVisitor = {
  [K in MemberType]: (
    node: ast.CommonAstType[K] & LocatedNode,
    lower: Lowering,
    own: StatementCases,
  ) => LoweredStatement;
};

const visitor: MemberVisitor = {
  Item: lowerItem,
  Link: lowerLink,
  Assignment: (node, lower) => lower.assignment(node),
  Constraint: (node, lower) => ({
    form: 'constraint',
    start: node.$start,
    end: node.$end,
    condition: lower.expression(node.condition, node),
  }),
};

function lowerStatement(node: AstNode, lower: Lowering, own: StatementCases): LoweredStatement[] {
  const lowerNode = visitor[node.$type as MemberType] ?? own[node.$type];
  const lowered = lowerNode(node as never, lower, own) as LoweredStatement | Declaration[];
  return Array.isArray(lowered)
    ? lowered.map((fact) => lower.withPresence(fact, node))
    : [lower.withPresence(lowered, node)];
}

function lowerItem(node: ast.Item & LocatedNode, lower: Lowering, own: StatementCases): ItemFact {
  const item: ItemFact = { form: 'item', start: node.$start, end: node.$end, kind: nameOf(node['@kind']!) };
  if (node['@name']?.image) item.name = nameOf(node['@name']);
  if (node.title) item.title = lower.text(node.title);
  for (const member of node.members) {
    if (member.$type === 'PresenceCondition') item.presence = appended(item.presence, lower.presence(member));
    else for (const fact of lowerStatement(member, lower, own)) addMember(item, fact, member, lower);
  }
  if (lower.isBroken(node)) item.broken = true;
  return item;
}

function addMember(item: ItemFact, fact: LoweredStatement, node: AstNode, lower: Lowering): void {
  if (!fact) return;
  if (!('form' in fact)) {
    if ('targets' in fact) item.links = appended(item.links, fact);
    else item.attributes = appended(item.attributes, fact);
  } else if (isOwnFact(fact)) item.ownMembers = appended(item.ownMembers, { ...lower.span(node), ...fact });
  else item.members = appended(item.members, fact);
}

/** Pushing to an empty array would reserve 17 slots, and most of these lists hold one element. */
function appended<T>(list: T[] | undefined, element: T): T[] {
  if (!list) return [element];
  list.push(element);
  return list;
}

function lowerLink(node: ast.Link & LocatedNode, lower: Lowering): LinkFact | undefined {
  const lowered = node.targets.map((target) => {
    if (target.$type === 'Path') return lower.path(target);
    const external = lower.expression(target, node);
    return external.form === 'external' ? external : undefined;
  });
  const targets = lowered.includes(undefined) ? lowered.filter(Boolean) : lowered;
  if (targets.length === 0) return undefined;
  const type = node.words.length === 1 ? node.words[0] : node.words.join(' ');
  return { start: node.$start, end: node['@words']!.end, type, targets: targets as LinkFact['targets'] };
}

/** `type` and `message` differ only in their keyword. */
export function lowerRecord(
  keyword: RecordFact['keyword'],
  node: AstNode & { supertypes: AstNode[]; fields: AstNode[] },
  lower: Lowering,
): RecordFact | undefined {
  const name = lower.name(node);
  if (!name) return undefined;
  const fields = lower.fields(node.fields);
  const record: RecordFact = {
    form: 'record',
    ...lower.span(node),
    keyword,
    name,
    extends: lower.paths(node.supertypes),
    fields,
  };
  return lower.isBroken(node) ? { ...record, broken: true } : record;
}

function lowerImport(node: ast.Import, lower: Lowering): ImportFact | undefined {
  const [path, revision] = [lower.token(node, 'source'), lower.token(node, 'revision')];
  const source = path ? { start: path.start, end: path.end, path: plainText(path) } : lower.path(node.package);
  if (!source) return undefined;
  const fact: ImportFact = { ...lower.span(node), source };
  if (revision) fact.revision = { start: revision.start, end: revision.end, text: plainText(revision) };
  if (node.name) fact.alias = lower.name(node);
  return fact;
}

export function lowerFile(lower: Lowering, own: StatementCases): Facts {
  const { root, comments, problems, text } = lower.file;
  const facts: Facts = { imports: [], declarations: [], comments, ignores: [], problems };
  const statements = (root as ast.File | undefined)?.statements ?? [];
  for (const node of statements) {
    if (node.$type === 'Package') {
      const path = lower.path((node as ast.Package).path);
      if (facts.package || facts.declarations.length > 0) {
        lower.report({
          code: 'syntax',
          ...lower.span(node),
          message: facts.package ? 'This file already has a package' : '`package` must come before the declarations',
          hint: 'A file names its one package at the top.',
        });
      }
      if (path) facts.package ??= path;
    } else if (node.$type === 'Import') {
      const fact = lowerImport(node as ast.Import, lower);
      if (fact) facts.imports.push(fact);
    } else {
      for (const fact of lowerStatement(node, lower, own)) {
        if (!fact || !('form' in fact)) continue;
        if (!isOwnFact(fact)) facts.declarations.push(fact);
        else
          lower.report({ code: 'syntax', ...lower.span(node), message: 'This belongs inside the braces of an item' });
      }
    }
  }
  facts.ignores = findIgnores(text, comments, root, problems);
  problems.sort((a, b) => a.start - b.start);
  return facts;
}
