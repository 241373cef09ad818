import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { type Entity, type Item, membersOf } from '../core/entities/entity.js';
import { query } from '../core/incremental/query.js';
import type { Step } from '../data/facts/declarations.js';
import { numberKey } from '../expressions/values/number-key.js';
import { check } from '../expressions/checker/check.js';
import { constraintFormula } from '../expressions/checker/formula.js';
import type { Term } from '../expressions/checker/term.js';
import { renderAttribute, renderText, type TextPart } from '../expressions/values/rendered-text.js';
import { formatValue } from '../expressions/values/value-text.js';
import { is, type Value } from '../expressions/values/value.js';

/**
 * What a line of the lock's first version covers of its target: its title, text, constraints and steps, with values
 * filled in. Layout, its own name and the qualifiers of other names are left out, so that reformatting, renaming and
 * moving it change nothing.
 *
 * Users' lock files hold these, so what is hashed must never change. `review/meaning.ts` is for the second version.
 */
export const fingerprintOf = query(
  'verdicts',
  (item: Item): string => {
    const nameOf = (entity: Entity): string => (entity === item ? '' : entity.name);
    const valueOf = (value: Value): unknown => {
      if (is(value, 'number')) return numberKey(value);
      if (is(value, 'list')) return value.elements.map(valueOf);
      if (is(value, 'record')) return [...value.fields].map(([name, field]) => [name, valueOf(field)]);
      return is(value, 'item') ? nameOf(value.item) : formatValue(value);
    };
    const partOf = (part: TextPart): string => {
      if (part.form === 'mention') return `[[${part.item ? nameOf(part.item) : part.name}]]`;
      return part.form === 'value' && part.value !== undefined ? JSON.stringify(valueOf(part.value)) : part.text;
    };
    const prose = (parts: TextPart[] = []): string =>
      parts.map(partOf).join('').normalize().replace(/\s+/g, ' ').trim();
    const outline = ({ text, expect, steps }: Step): unknown => [
      expect,
      prose(renderText(item, text)),
      steps.map(outline),
    ];
    const shapeOf = (term: Term): unknown => {
      if (term.asWritten) return shapeOf(term.asWritten);
      if (term.op === 'constant') return valueOf(term.value);
      if (term.op === 'error') return item.file.excerpt(term.at).replaceAll(' ', '');
      return [labelOf(term), ...term.operands.map(shapeOf)];
    };
    const meaning = [
      prose(item.fact.title && renderText(item, item.fact.title)),
      prose(renderAttribute(item, 'text')),
      membersOf(item, 'constraint')
        .map(({ condition }) => JSON.stringify(shapeOf(check(constraintFormula(item, condition)))))
        .sort(),
      membersOf(item, 'steps').flatMap(({ steps }) => steps.map(outline)),
    ];
    return bytesToHex(sha256(utf8ToBytes(JSON.stringify(meaning)))).slice(0, 16);
  },
  { onCycle: () => '' },
);

function labelOf(term: Term): string {
  if (term.op === 'text') return term.parts.map((part) => (typeof part === 'string' ? part : '\0')).join('');
  if (term.op === 'variable' && term.entity.form === 'parameter') return 'element';
  if ('entity' in term) return term.entity.name;
  if ('member' in term) return term.member.entity.name;
  if ('names' in term) return term.names.join();
  return 'name' in term ? term.name : term.op;
}
