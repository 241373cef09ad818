import { whereIs } from '../../core/entities/describe.js';
import { compareEntities } from '../../core/entities/entity.js';
import { quoted } from '../../data/phrases.js';
import { listed } from '../../data/prose.js';
import { duplicatesOf } from '../duplicates.js';
import type { CoreRule } from './rule.js';

export const duplicateName: CoreRule = {
  code: 'duplicate-name',
  severity: 'error',
  summary: 'A name is declared twice in one package or item.',
  why: 'A link to it could mean either. An ID is unique in its package, whatever the kind of its item.',
  fix: 'Rename one of them, or move it to another package.',
  example: {
    wrong: { 'system.req': 'goal G-1 "Light"\ngoal G-1 "Cheap"' },
    right: { 'system.req': 'goal G-1 "Light"\ngoal G-2 "Cheap"' },
  },
  checkFile(file, { report }) {
    for (const entity of file.entities) {
      const others = duplicatesOf(entity);
      if (others.length === 0) continue;
      // Of very many, which few are found depends on the order in which files were read, so none is named.
      const named = others.length > 5 ? [] : others.toSorted(compareEntities);
      const where = named.length > 0 ? `also at ${listed([...new Set(named.map(whereIs))], 'and')}` : 'many times';
      report(
        entity.nameSpan,
        `${quoted(entity.name)} is declared ${named.length > 0 ? 'more than once, ' : ''}${where}`,
        {
          related: named.map((other) => ({ file: other.file, span: other.nameSpan, message: 'Also declared here' })),
        },
      );
    }
  },
};
