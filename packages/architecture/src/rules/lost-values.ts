import { childrenOf, type Entity, type EntityOf, type Item, type Rule, toolsOf } from '@weft-lang/model';
import { listed } from '@weft-lang/model/prose';
import { withPartBodies } from '../heirs.js';
import { componentOf } from '../parts.js';

const drones = (more: string): string =>
  `component Item {\n  property mass = 0 g\n  property growth = 10 %\n}\ncomponent Quad {\n  part battery: Item { mass = 480 g; growth = 0 % }\n}\ncomponent Big extends Quad {\n  part battery: Item { mass = 700 g${more} }\n}`;

export const lostValues: Rule = {
  code: 'lost-values',
  severity: 'warning',
  summary: 'A part takes the place of an inherited one, and leaves out a value that the inherited part gave.',
  why: 'A part is replaced as a whole. What it does not give again goes back to the value of its type.',
  fix: "Give the value again in the body of the new part. If the type's own value is meant, write that value.",
  example: { wrong: { 'design.arch': drones('') }, right: { 'design.arch': drones('; growth = 0 %') } },
  kinds: ['component'],
  checkItem(outer, { project, report }) {
    if (!outer.fact.members || project.isDropped(outer)) return;
    for (const part of withPartBodies(outer).flatMap((component) => childrenOf(component, 'part'))) {
      const replaced = toolsOf(part).inBase(part) as EntityOf<'part'> | undefined;
      const lost = replaced ? valuesLost(part, replaced) : [];
      if (lost.length === 0) continue;
      const names = listed(
        lost.map(({ name }) => `\`${name}\``),
        'and',
      );
      report(part.nameSpan, `${part.id} replaces all of ${replaced!.id}, and so loses what that gives for ${names}`, {
        hint: `To keep it, write \`${lost[0].file.excerpt(lost[0].fact)}\` in the braces of this part too.`,
        related: lost.map(({ file, nameSpan }) => ({ file, span: nameSpan, message: 'This is not inherited' })),
      });
    }
  },
};

const asWritten = (member: Entity | undefined): Entity | undefined => member?.origin ?? member;

/** Those that fall back to what the old body had changed. Another type may bring values of its own. */
function valuesLost(part: EntityOf<'part'>, replaced: EntityOf<'part'>): Entity[] {
  const tools = toolsOf(part);
  const body = asWritten(replaced)!.children[0] as Item | undefined;
  const component = componentOf(part);
  if (!body || !component || tools.mayLackMembers(component)) return [];
  return body.children.filter((given) => {
    if (given.form !== 'property' && given.form !== 'part') return false;
    const now = asWritten(tools.member(component, given.name, given.form));
    // A property that is left without any value is a `missing-value`.
    if (now?.form === 'property' && now.fact.open && now.fact.type?.form !== 'optional') return false;
    return now !== undefined && now === asWritten(tools.inBase(given));
  });
}
