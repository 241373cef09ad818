import { appearancesIn, describeViews, type Item } from '@weft-lang/model';
import { shortened } from '@weft-lang/model/prose';
import type { CodeLens, Command } from 'vscode-languageserver';
import type { Document, Feature, Server } from '../feature.js';
import { offsetOf, positionOf, rangeOf } from '../positions.js';
import { shownViews, worstAppearances } from '../products/views.js';
import { SHOW_REFERENCES } from '../protocol.js';
import { lastBefore } from './ordered.js';
import { tagLenses } from './tag-lenses.js';
import { linksByType, needsText, reverseWording, sourceName, verdictText } from './wording.js';

/** In a longer file, the editor asks for the lenses that come into view. */
const MOST_RESOLVED = 200;
const MOST_NAMED = 2;

export const codeLens: Feature = (server) => {
  server.connection.onCodeLens(
    server.inDocument((document) => {
      const { file, uri } = document;
      if (file.facts.code) return tagLenses(server, document);
      const judged = judgedItems(document);
      return judged.map((item): CodeLens => {
        const range = rangeOf(file, item.nameSpan);
        return judged.length > MOST_RESOLVED
          ? { range, data: uri }
          : { range, command: commandFor(server, document, item) };
      });
    }),
  );
  server.connection.onCodeLensResolve((lens) =>
    server.inTurn(() => {
      const document = typeof lens.data === 'string' ? server.documentAt(lens.data) : undefined;
      const offset = document ? offsetOf(document.file, lens.range.start) : 0;
      const item = document && lastBefore(document.file.items, offset + 1, ({ fact }) => fact.start);
      return {
        ...lens,
        command: lens.command ?? (item ? commandFor(server, document, item) : { title: '', command: '' }),
      };
    }),
  );
  return { codeLensProvider: { resolveProvider: true } };
};

/** Their kinds tell, so that none need be judged before it comes into view. */
function judgedItems(document: Document): Item[] {
  const { project, file } = document;
  const [kinds, views] = [project.judgedKinds, shownViews(document)];
  return file.items.filter(
    (item) =>
      item.name &&
      kinds.some(({ kind }) => project.isA(item, kind)) &&
      appearancesIn(views, item).some((one) => !one.project.isDropped(one.entity)),
  );
}

/** `✓ passed · verified by T-1 · satisfied by Battery`, for a product in which the item fares worst. */
function commandFor(server: Server, document: Document, written: Item): Command {
  const { workspace, file, uri } = document;
  const { worst, isAll } = worstAppearances(shownViews(document), written);
  const assessment = worst.at(0)?.project.assessment(worst[0].entity);
  if (!assessment) return { title: '', command: '' };
  const [{ project, entity: item }] = worst;
  const live = project.linksTo(item).filter(({ source }) => source.form === 'tag' || !project.isDropped(source));
  const coverage = [...linksByType(live)].flatMap(([type, links]) => {
    const wording = reverseWording(project, type);
    const sources = links.length > MOST_NAMED ? String(links.length) : links.map(sourceName).join(', ');
    return wording ? { text: `${wording} ${sources}`, links } : [];
  });
  const [first] = assessment.reasons;
  const reason = first && (first.brief ?? first.message);
  const verdict =
    verdictText(assessment.verdict) +
    (!reason && assessment.analysed ? ' by analysis' : '') +
    (isAll ? '' : ` in ${describeViews(worst)}`) +
    (reason ? `: ${reason}` : '');
  const needs = assessment.coverage.length > 0 ? [needsText(assessment.coverage)] : [];
  const places = [
    ...coverage.flatMap(({ links }) => links.map((link) => ({ file: link.source.file, span: link }))),
    ...assessment.results,
  ];
  const locations = places.flatMap((place) => server.locationOf(workspace, place.file, place.span) ?? []);
  // VS Code would draw `$(name)` as an icon.
  const title = shortened([verdict, ...needs, ...coverage.map(({ text }) => text)].join(' · '), 160).replaceAll(
    '$(',
    '\\$(',
  );
  if (locations.length === 0) return { title, command: '' };
  return { title, command: SHOW_REFERENCES, arguments: [uri, positionOf(file, item.nameSpan.start), locations] };
}
