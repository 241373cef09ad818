import { targetsOf, writeItemName } from '@weft-lang/exchange/internal/editing';
import type { Item, Project } from '@weft-lang/model';
import { elementOf, nameOf } from './columns.js';
import type { TableChoice } from './protocol.js';

/** The values of an enum, or the items to which a link may lead. Dropped ones are not offered. */
export function choicesFor(project: Project, item: Item, column: string): TableChoice[] {
  const name = nameOf(column);
  const accepts = targetsOf(project, item, name);
  if (accepts) {
    const targets = project.files
      .flatMap(({ items }) => items)
      .filter((target) => target.name && accepts(target) && !project.isDropped(target));
    const { compare } = new Intl.Collator('en', { numeric: true });
    const choices = targets.flatMap((target) => {
      const value = writeItemName(project, target, item.file);
      return value ? { value, detail: project.title(target) } : [];
    });
    return choices.sort((a, b) => compare(a.value.replaceAll('`', ''), b.value.replaceAll('`', '')));
  }
  const type = project.allowedAttributes(item).get(name)?.type;
  const element = type && elementOf(type);
  if (element?.form === 'boolean') return [{ value: 'true' }, { value: 'false' }];
  return element?.form === 'enum' ? element.entity.children.map((literal) => ({ value: literal.name })) : [];
}
