// Small deliveries, written as the tools write them.

const CHANGED = 'LAST-CHANGE="2026-01-02T03:04:05Z"';
const escaped = (text) => String(text).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
const ref = (role, target, id) => `<${role}><${target}-REF>${id}</${target}-REF></${role}>`;

const DEFINITIONS = {
  id: ['STRING', 'ReqIF.ForeignID'],
  heading: ['STRING', 'ReqIF.ChapterName'],
  title: ['STRING', 'ReqIF.Name'],
  text: ['XHTML', 'ReqIF.Text'],
  status: ['ENUMERATION', 'Status'],
  markets: ['ENUMERATION', 'Markets'],
  cost: ['INTEGER', 'Cost'],
  due: ['DATE', 'Due Date'],
  answer: ['XHTML', 'Supplier Comment'],
};
const LITERALS = { status: ['Draft', 'In Review', 'Approved'], markets: ['EU', 'US', 'JP'] };
const literalId = (label) => `literal-${label.replace(' ', '')}`;

function value(key, given) {
  const [type] = DEFINITIONS[key];
  const definition = ref('DEFINITION', `ATTRIBUTE-DEFINITION-${type}`, `definition-${key}`);
  const literals = () => [given].flat().map((label) => `<ENUM-VALUE-REF>${literalId(label)}</ENUM-VALUE-REF>`);
  if (type === 'XHTML')
    return `<ATTRIBUTE-VALUE-XHTML>${definition}<THE-VALUE><div xmlns="http://www.w3.org/1999/xhtml">${given}</div></THE-VALUE></ATTRIBUTE-VALUE-XHTML>`;
  if (type === 'ENUMERATION')
    return `<ATTRIBUTE-VALUE-ENUMERATION>${definition}<VALUES>${literals().join('')}</VALUES></ATTRIBUTE-VALUE-ENUMERATION>`;
  return `<ATTRIBUTE-VALUE-${type} THE-VALUE="${escaped(given)}">${definition}</ATTRIBUTE-VALUE-${type}>`;
}

/** Each object has a `uid`, the keys of DEFINITIONS, and perhaps `children` and `needs`, the uids that it links to. */
export function reqif(objects, { title = 'Brakes', uid = 'specification' } = {}) {
  const flat = (list) => list.flatMap((object) => [object, ...flat(object.children ?? [])]);
  const nodes = (list = []) =>
    `<CHILDREN>${list.map((object) => `<SPEC-HIERARCHY IDENTIFIER="node-${object.uid}" ${CHANGED}>${ref('OBJECT', 'SPEC-OBJECT', object.uid)}${nodes(object.children)}</SPEC-HIERARCHY>`).join('\n')}</CHILDREN>`;
  const datatypes = Object.entries(DEFINITIONS).map(([key, [type]]) => {
    const literals = LITERALS[key]?.map(
      (label) => `<ENUM-VALUE IDENTIFIER="${literalId(label)}" LONG-NAME="${label}" ${CHANGED}/>`,
    );
    return `<DATATYPE-DEFINITION-${type} IDENTIFIER="datatype-${key}" ${CHANGED}>${literals ? `<SPECIFIED-VALUES>${literals.join('')}</SPECIFIED-VALUES>` : ''}</DATATYPE-DEFINITION-${type}>`;
  });
  const definitions = Object.entries(DEFINITIONS).map(
    ([key, [type, name]]) =>
      `<ATTRIBUTE-DEFINITION-${type} IDENTIFIER="definition-${key}" LONG-NAME="${name}" ${CHANGED} MULTI-VALUED="${key === 'markets'}">${ref('TYPE', `DATATYPE-DEFINITION-${type}`, `datatype-${key}`)}${key === 'cost' ? `<DEFAULT-VALUE>${value(key, 1)}</DEFAULT-VALUE>` : ''}</ATTRIBUTE-DEFINITION-${type}>`,
  );
  const values = (object) => Object.keys(DEFINITIONS).flatMap((key) => (key in object ? value(key, object[key]) : []));
  const relations = flat(objects).flatMap(({ uid, needs = [] }) =>
    needs.map(
      (target) =>
        `<SPEC-RELATION IDENTIFIER="link-${uid}-${target}" ${CHANGED}>${ref('TYPE', 'SPEC-RELATION-TYPE', 'needs')}${ref('SOURCE', 'SPEC-OBJECT', uid)}${ref('TARGET', 'SPEC-OBJECT', target)}</SPEC-RELATION>`,
    ),
  );
  return `<?xml version="1.0" encoding="UTF-8"?>
<REQ-IF xmlns="http://www.omg.org/spec/ReqIF/20110401/reqif.xsd"><CORE-CONTENT><REQ-IF-CONTENT>
<DATATYPES>${datatypes.join('\n')}</DATATYPES>
<SPEC-TYPES>
<SPEC-OBJECT-TYPE IDENTIFIER="object" ${CHANGED}><SPEC-ATTRIBUTES>${definitions.join('\n')}</SPEC-ATTRIBUTES></SPEC-OBJECT-TYPE>
<SPEC-RELATION-TYPE IDENTIFIER="needs" LONG-NAME="Needs" ${CHANGED}/><SPECIFICATION-TYPE IDENTIFIER="module" ${CHANGED}/>
</SPEC-TYPES>
<SPEC-OBJECTS>${flat(objects)
    .map(
      (object) =>
        `<SPEC-OBJECT IDENTIFIER="${object.uid}" ${CHANGED}>${ref('TYPE', 'SPEC-OBJECT-TYPE', 'object')}<VALUES>${values(object).join('\n')}</VALUES></SPEC-OBJECT>`,
    )
    .join('\n')}</SPEC-OBJECTS>
<SPEC-RELATIONS>${relations.join('\n')}</SPEC-RELATIONS>
<SPECIFICATIONS><SPECIFICATION IDENTIFIER="${uid}" LONG-NAME="${title}" ${CHANGED}>${ref('TYPE', 'SPECIFICATION-TYPE', 'module')}${nodes(objects)}</SPECIFICATION></SPECIFICATIONS>
</REQ-IF-CONTENT></CORE-CONTENT></REQ-IF>`;
}

export const stop = { uid: 'a', id: 'B-1', title: 'Stop', text: 'It shall stop.', status: 'Draft', markets: ['EU'] };
export const light = {
  uid: 'b',
  id: 'B-2',
  text: 'It shall <b>light</b> up.',
  due: '2026-05-06T07:08:09Z',
  needs: ['a'],
};
export const quiet = { uid: 'c', id: 'B-3', text: 'It shall be quiet.' };
export const chapter = (...children) => ({ uid: 'h', id: 'H-1', heading: 'Braking', children });

export function needsJson(needs) {
  const byId = Object.fromEntries(
    needs.map((need) => [need.id, { type: 'req', title: '', content: '', docname: 'index', ...need }]),
  );
  return JSON.stringify({ current_version: '1', project: 'Brakes', versions: { 1: { needs: byId } } }, undefined, 1);
}
