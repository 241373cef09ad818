import { posix } from 'node:path';
import { snakeCase } from '../delivery/spelling.js';
import { faultAt } from '../folder/folder.js';
import { DOWNWARD, newNode, type Node, type TreeDocument, UPWARD } from '../folder/tree.js';
import type { ImportMap } from '../map/import-map.js';
import type { Remarks } from '../wording.js';
import { type Block, recordsIn } from './parse-sdoc.js';

/** A role may also say "conflicts with" or "see also", which no verdict may rest on. */
const TRACING_ROLE =
  /^(is_)?(parent|child|refin(es?|ed|ement)|deriv(es?|ed)|implement(s|ed|ation)?|satisf(y|ies|ied)|fulfil(l?s|led)?|verif(y|ies|ied|ication)|test(s|ed)?|mitigat(es?|ed|ion)|covers?|covered|traces?)(_(by|from|to))?$/;
const TEST_PATH = /(^|\/)((unit_?)?tests?\/|test_)|_tests?\.\w+$|Tests?\.\w+$|\.(test|spec|itest)(\.\w+)?$/;
const GUESSED =
  'Files that count as tests only by their paths; give the relation "ROLE: Implementation" if one is none';
const UNJOINED = 'Tests that take no JUnit result until you name their cases with "automated" in related-files.tst';

/** The name of its JUnit case, where the path tells it. A pattern with a star could take the pass of another test. */
function caseOf(path: string, name = ''): string | undefined {
  const isPython = /^[\w/-]+\.py$/.test(path) && /^(\w+\.)*test\w*$/.test(name);
  return isPython ? `${path.slice(0, -3).replaceAll('/', '.')}.${name}` : undefined;
}

/** Gathers the relations of a project. Each file that one names becomes an item, so that it counts in the trace. */
export class Relations {
  readonly meanings = { kinds: {}, links: {} } as Required<Pick<ImportMap, 'kinds' | 'links'>>;
  private readonly files = new Map<string, Node>();

  constructor(private readonly remarks: Remarks) {}

  of(block: Block, path: string): Node['links'] {
    const lines = block.groups.get('RELATIONS') ?? block.groups.get('REFS') ?? [];
    const relations = recordsIn(lines, 'TYPE');
    if (
      block.groups.has('RELATIONS') &&
      (lines.length === 0 ||
        relations.length < lines.filter((line) => /^\s*-/.test(line)).length ||
        !/^\s*-/.test(lines[0]))
    )
      throw faultAt(path, block.line, `a relation of this ${block.tag} does not start with "- TYPE:"`);
    return relations.map((relation) => {
      const [type, role] = [relation.get('TYPE')!, relation.get('ROLE')];
      const target = relation.get('PATH') ?? relation.get('VALUE');
      if (!target) throw faultAt(path, block.line, `a relation of this ${block.tag} has no VALUE`);
      if (type === 'File') return [this.named('file', role, DOWNWARD), this.fileFor(target, relation)];
      if (type === 'BibTex') return ['bibliography', target];
      if (type !== 'Parent' && type !== 'Child')
        throw faultAt(
          path,
          block.line,
          `a relation of this ${block.tag} has the type "${type}", and not Parent, Child or File`,
        );
      return [this.named(type.toLowerCase(), role, type === 'Parent' ? UPWARD : DOWNWARD), target];
    });
  }

  filesDocument(): TreeDocument[] {
    const children = [...this.files.values()];
    return children.length > 0
      ? [{ ...newNode('document', { title: 'Related files', children }), path: 'related-files' }]
      : [];
  }

  /** One role may stand on relations of several types, which must not share a name. */
  private named(type: string, role: string | undefined, meaning: NonNullable<ImportMap['links']>[string]): string {
    const words = role === undefined ? type : snakeCase(role, 'role');
    const name = type === 'parent' || role === undefined ? words : `${type}_${words}`;
    this.meanings.links[name] = type === 'file' || TRACING_ROLE.test(words) ? meaning : null;
    return name;
  }

  private fileFor(target: string, relation: Map<string, string>): string {
    const path = target.replaceAll('\\', '/');
    const lines = relation.get('LINE_RANGE')?.replace(/, */, '-');
    const part = relation.get('FUNCTION') ?? relation.get('CLASS') ?? relation.get('ID') ?? lines;
    const role = relation.get('ROLE');
    const isSaid = /test|verif|implement/i.test(role ?? '');
    const isTest = isSaid ? !/implement/i.test(role!) : TEST_PATH.test(path);
    if (isTest && !isSaid) this.remarks.addInFull(GUESSED, path);
    const [type, id] = [isTest ? 'test_file' : 'source_file', part ? `${path}#${part}` : path];
    const key = ` ${type} ${id}`;
    this.meanings.kinds[type] = isTest ? 'test' : 'component';
    const file = posix.normalize(path);
    const automated = isTest ? caseOf(file, part) : undefined;
    if (isTest && !automated) this.remarks.add(UNJOINED, id);
    if (!this.files.has(key))
      this.files.set(key, newNode(type, { key, id, builtIn: { file, ...(automated && { automated }) } }));
    return key;
  }
}
