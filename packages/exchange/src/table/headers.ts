import { bareLabel } from '../delivery/spelling.js';

export type Role = 'id' | 'text' | 'title' | 'heading' | 'kind' | 'level';

const THING = '(req|reqs|requirement|requirements|object|item|artifact|control|anforderung|anforderungs|exigence)';

/** For each role, the headers that name it, the surest first. */
const HEADERS: Record<Role, RegExp[]> = {
  id: [
    `(${THING} ?)?(id|identifier|identifiant|kennung)|uid|id ${THING}`,
    `(issue )?key|foreign ?id|(ie )?puid|${THING} ?(no|nr|number|nummer|#|key|ref|reference|code|tag)`,
    '#|no|nr|lfd nr|number|nummer|absolute number|ref|reference|code|tag|index|pos|n°',
    '(?!.*(parent|child|link|source|target|trace|related|test|user|owner|author|external|derived|übergeordnet)).* (id|identifier)',
  ].map(whole),
  text: [
    `(${THING} ?|primary )?(text|texte|statement)|objekttext`,
    `(${THING} ?)?(description|beschreibung|descripción|descrizione)|requirements?|anforderung(en)?|exigence|requisito`,
    'content|contents|body|details|desc|inhalt|specification|user story|story',
    '.* (text|description|statement|requirement)',
  ].map(whole),
  title: [
    `(${THING} ?)?(title|titel|titre|summary)`,
    `(${THING}( .*)? )?name|bezeichnung|short (text|description|name)|kurztext|subject|nom`,
  ].map(whole),
  heading: ['(object )?heading|chapter ?name|(objekt)?überschrift'].map(whole),
  kind: [`kind|(${THING} ?|objekt)?(type|typ)`].map(whole),
  level: ['(object |outline )?level|ebene', 'object number|section number|outline number'].map(whole),
};

function whole(pattern: string): RegExp {
  return new RegExp(`^(${pattern})$`, 'u');
}

/** 0 for the surest name of a role; -1 if the header does not name it. */
export function rankAs(role: Role, header: string): number {
  if (header.length > 80) return -1;
  const words = bareLabel(header)
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}#°]+/gu, ' ')
    .trim();
  return HEADERS[role].findIndex((pattern) => pattern.test(words));
}

/** Whether a cell is surely a header, and not a sentence that happens to end like one. */
export function isKnownHeader(cell: string): boolean {
  return (['id', 'text', 'title', 'heading'] as const).some((role) => [0, 1, 2].includes(rankAs(role, cell)));
}
