import type { Comparison } from '@weft-lang/model';
import { entityJson } from '../named.js';
import { type Compared, placeOfWaiver, projectOf, STATUSES } from './compared.js';
import { impactJson } from './ways.js';

export function diffJson(compared: Compared): object {
  const { from, to, changes, values, margins, verdicts, waivers, others, caveats, productsOf } = compared;
  const sides = ({ actualText, operator, limitText, margin }: Comparison): object => ({
    actual: actualText,
    operator,
    limit: limitText,
    margin,
  });
  return {
    version: 1,
    from,
    to,
    summary: Object.fromEntries(STATUSES.map((name) => [name, changes.filter(({ status }) => status === name).length])),
    changes: changes.map((change) => {
      const { status, entity, before, renamed, moved, fields, affects, affectsMore } = change;
      const project = projectOf(compared, change);
      return {
        status,
        ...entityJson(project, entity),
        imported: entity.file.library ? true : undefined,
        renamed,
        moved,
        was: before && (renamed || moved) ? entityJson(compared.before, before) : undefined,
        fields: fields.map(({ name, before, after, computed }) => ({ name, before, after, computed })),
        affects: affects.map((impact) => impactJson(project, impact)),
        affectsMore,
        products: productsOf.get(change),
      };
    }),
    values: values.map((one) => ({
      name: one.name,
      before: one.before,
      after: one.after,
      products: productsOf.get(one),
    })),
    margins: margins.map(({ item, environment, condition, before, after }, i) => ({
      id: item.id,
      environment: environment?.id,
      condition,
      before: sides(before),
      after: sides(after),
      products: productsOf.get(margins[i]),
    })),
    verdicts: verdicts.map((one) => ({
      id: one.item.id,
      before: one.before,
      after: one.after,
      products: productsOf.get(one),
    })),
    waivers: waivers.map(({ status, waiver }) => {
      const { kind, name, severity, holder, reason } = waiver;
      return { status, kind, name, severity, id: holder?.id || undefined, ...placeOfWaiver(waiver), reason };
    }),
    others,
    caveats,
  };
}
