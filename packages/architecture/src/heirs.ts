import {
  childrenOf,
  closestName,
  type Entity,
  type EntityOf,
  formatType,
  type Item,
  type Rule,
  toolsOf,
  whereIs,
} from '@weft-lang/model';
import { connectionsOf } from './connections.js';
import { checkInheritedGuards } from './modes.js';
import { faultOfCount } from './parts.js';

/** Checks a component that extends another, or the body of a part, against what it inherits. */
export function checkHeir(heir: Item): void {
  const { project, inBase } = toolsOf(heir);
  const base = project.baseOf(heir);
  if (!base) return;
  for (const member of heir.children) {
    const replaced = inBase(member);
    if (!replaced) checkNewMember(member, base);
    else if (member.form === 'property') checkProperty(member, replaced as typeof member);
    else if (member.form === 'part') checkPart(member, replaced as typeof member);
  }
  for (const item of [heir, ...project.inheritedBy(heir)]) {
    const fault = item.form === 'part' && !faultOfCount(inBase(item) ?? item) && faultOfCount(item);
    if (fault)
      toolsOf(heir).report('evaluation', heir.nameSpan, `The number of the inherited ${item.id} ${fault.words}`, {
        hint: fault.hint,
      });
    if (item.form !== 'item') continue;
    connectionsOf(item);
    checkInheritedGuards(item);
  }
}

const VALUE_FORMS = ['property', 'part', 'port'] as const;

function checkNewMember(member: Entity, base: Item): void {
  const tools = toolsOf(member);
  const { name, nameSpan } = member;
  const other = member.form !== 'mode' && VALUE_FORMS.map((form) => tools.member(base, name, form)).find(Boolean);
  if (other)
    return tools.report(
      'duplicate-name',
      nameSpan,
      `\`${name}\` is already a ${other.form} of ${base.id}, at ${whereIs(other)}`,
      {
        hint: `Only a ${other.form} can take its place.`,
      },
    );
  if (member.form !== 'property' || !member.fact.overrides || tools.mayLackMembers(base)) return;
  const names = tools.project.featuresOf(base, 'property').map((property) => property.name);
  const isAttribute = tools.project.allowedAttributes(base).has(name);
  tools.report('unresolved-reference', nameSpan, `${base.id} has no property named \`${name}\``, {
    hint: isAttribute
      ? `It is an attribute, which a component sets with a colon: \`${name}: ...\`.`
      : `For a new property, write \`property ${name} = ...\`.`,
    suggest: () => (isAttribute ? undefined : closestName(name, names)),
  });
}

/** Without a type of its own it is checked against the inherited one, like any formula. */
function checkProperty(property: EntityOf<'property'>, replaced: EntityOf<'property'>): void {
  if (!property.fact.type) return;
  const { project, report } = toolsOf(property);
  const [own, inherited] = [project.typeOf(property)!, project.typeOf(replaced)!];
  const isInferred = !replaced.fact.type;
  const isWider = isInferred && (inherited.form === 'none' || project.mismatch(inherited, own) === undefined);
  if (isWider || project.mismatch(own, inherited) === undefined) return;
  const message = `${property.id} is ${formatType(own)}, but takes the place of ${replaced.id}, which is ${formatType(inherited)}`;
  report('type-mismatch', property.fact.type, message);
}

/** `part wheels: Alloy` in the place of `Wheel[4]` would leave one wheel, which is seldom meant. */
function checkPart(part: EntityOf<'part'>, replaced: EntityOf<'part'>): void {
  if (part.fact.count || !replaced.fact.count) return;
  const count = replaced.file.excerpt(replaced.fact.count);
  toolsOf(part).report(
    'missing-value',
    part.nameSpan,
    `${part.name} takes the place of ${replaced.id}, of which there are ${count}, but gives no number`,
    {
      hint: `Write \`[${count}]\` after its type, or \`[1]\` if there is only one.`,
    },
  );
}

/** A component, and the nameless components that the bodies of its parts make, at any depth. */
export function withPartBodies(component: Item): Item[] {
  const all = [component];
  for (const item of all)
    for (const part of childrenOf(item, 'part')) if (part.fact.body) all.push(part.children[0] as Item);
  return all;
}

/** The base, unless it is imported or dropped. No rule reports on those, so the heir must hear of their faults. */
export function checkedBaseOf(heir: Item): Item | undefined {
  const { project } = toolsOf(heir);
  const base = project.baseOf(heir);
  return base && !base.file.library && !project.isDropped(base) ? base : undefined;
}

/** Makes a rule's check of a component apply to the bodies of its parts too. */
export function alsoInPartBodies(check: NonNullable<Rule['checkItem']>): Rule['checkItem'] {
  return (component, context) => withPartBodies(component).forEach((item) => check(item, context));
}
