import type { Exported } from './export/exported.js';
import { noteOffers } from './export/offers.js';
import { type ExportRequest, Selection } from './export/selection.js';
import { some } from './wording.js';

const WRITERS = {
  reqif: async () => (await import('./reqif/export-reqif.js')).exportReqif,
  reqifz: async () => (await import('./reqif/export-reqif.js')).exportReqifz,
  needs: async () => (await import('./needs/export-needs.js')).exportNeeds,
  rst: async () => (await import('./needs/export-rst.js')).exportRst,
  markdown: async () => (await import('./export/markdown.js')).exportMarkdown,
  csv: async () => (await import('./table/export-csv.js')).exportCsv,
  xlsx: async () => (await import('./table/export-xlsx.js')).exportXlsx,
};

export type ExchangeFormat = 'reqif' | 'reqifz' | 'needs' | 'rst' | 'markdown' | 'csv' | 'xlsx';

/** Writes items in another tool's format. Each format's libraries load only when it is asked for. */
export async function exportItems(format: ExchangeFormat, request: ExportRequest): Promise<Exported> {
  const write = await WRITERS[format]();
  const selection = new Selection(request);
  if (selection.answer) {
    const { cellsOf } = await import('./table/review-table.js');
    for (const item of selection.items) noteOffers(selection, item, () => cellsOf(item, selection, true));
  }
  const { deliveries } = selection;
  const mixed =
    `This export mixes ${deliveries.length} deliveries: ${some(deliveries)}. Whoever gets it can read them all. ` +
    `To answer one, add --delivery ${deliveries[0]}`;
  return { ...(await write(selection)), warnings: deliveries.length > 1 ? [mixed] : [] };
}
