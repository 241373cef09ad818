import { childrenOf } from '../../core/entities/entity.js';
import { quoted } from '../../data/phrases.js';
import { fieldsOf, supertypesOf } from '../../meaning/types/records.js';
import { explainMismatch, isSubtype } from '../../meaning/types/relations.js';
import { formatType } from '../../meaning/types/type.js';
import type { CoreRule } from './rule.js';

export const typeMismatch: CoreRule = {
  code: 'type-mismatch',
  severity: 'error',
  summary: 'A value is not of the type, or the dimension, that its place needs.',
  why: 'Mixing up a current and a charge, or a temperature and a difference, gives a figure that looks right and is wrong.',
  fix: 'Check the unit of each figure that the message names. Declaring the type of a figure makes the error show at the figure itself.',
  example: {
    wrong: { 'figures.defs': 'const Capacity: Charge = 900 mA' },
    right: { 'figures.defs': 'const Capacity: Charge = 900 mAh' },
  },
  // Expressions are judged by the checker. This adds the one demand on declarations: a record must suit all that it extends.
  checkFile({ entities }, { report }) {
    for (const entity of entities) {
      if (entity.form !== 'record') continue;
      for (const supertype of supertypesOf(entity)) {
        for (const [name, inherited] of fieldsOf({ form: 'record', entity: supertype }).byName) {
          const { type, optional } = fieldsOf({ form: 'record', entity }).byName.get(name)!;
          if (isSubtype(type, inherited.type) && (inherited.optional || !optional)) continue;
          const at = childrenOf(entity, 'field').find((field) => field.name === name) ?? entity;
          const types = `${formatType(type)}${optional ? '?' : ''} in ${entity.id}, but ${formatType(inherited.type)} in ${supertype.id}`;
          report(
            at.nameSpan,
            `The field ${quoted(name)} is ${types}, which it extends${explainMismatch(type, inherited.type)}`,
          );
        }
      }
    }
  },
};
