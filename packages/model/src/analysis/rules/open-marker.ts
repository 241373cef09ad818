import { membersOf } from '../../core/entities/entity.js';
import { findInSource } from '../../data/wording/find-in-source.js';
import { openMarkersInComment, openMarkersInText } from '../../data/wording/open-markers.js';
import { isDropped } from '../../expressions/values/attribute-values.js';
import { textsOfFact } from '../formulas.js';
import type { CoreRule } from './rule.js';

export const openMarker: CoreRule = {
  code: 'open-marker',
  severity: 'info',
  summary: 'A comment says TODO, FIXME or XXX, or a text says TBD or TBC.',
  why: 'These mark work that is not finished, and are easily forgotten before a release.',
  fix: 'Finish the work and remove the marker.',
  example: {
    wrong: { 'system.req': 'requirement SYS-1 {\n  text: "The pump shall stop within TBD seconds."\n}' },
    right: { 'system.req': 'requirement SYS-1 {\n  text: "The pump shall stop within 2 seconds."\n}' },
  },
  checkFile(file, { report }) {
    const found = file.facts.comments.flatMap((comment) => findInSource(file.text, comment, openMarkersInComment));
    for (const item of /T\.?B\.?[DC]/i.test(file.text) ? file.items : []) {
      if (isDropped(item)) continue;
      const { title, attributes = [], ownMembers = [] } = item.fact;
      const inBody = [...membersOf(item, 'steps'), ...ownMembers].flatMap((fact) => textsOfFact(fact, file));
      for (const text of [title, ...attributes.map(({ value }) => value), ...inBody]) {
        if (text?.form === 'text')
          for (const marker of findInSource(file.text, text, openMarkersInText)) found.push(marker);
      }
    }
    for (const marker of found) report(marker, marker.message, { hint: marker.hint });
  },
};
