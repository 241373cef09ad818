import { counted } from '@weft-lang/model/prose';
import type { Location } from 'vscode-languageserver';
import { h } from '../dom.js';
import { choose } from '../shell/dialog.js';
import type { Page } from '../shell/view.js';
import { ask, atCursor, type Session } from './session.js';

const MOST_LISTED = 500;

export async function goToDefinition(session: Session): Promise<void> {
  const { page } = session;
  const places = await ask<Location[]>(session, 'textDocument/definition', atCursor(session));
  if (!places?.length) return page.say('Put the cursor on a name that the project declares.');
  if (places.length === 1) return go(page, places[0]);
  list(page, `Declared in ${counted(places.length, 'place')}`, places);
}

export async function listUses(session: Session): Promise<void> {
  const params = { ...atCursor(session), context: { includeDeclaration: false } };
  const places = await ask<Location[]>(session, 'textDocument/references', params);
  if (!places?.length) return session.page.say('Nothing uses what stands at the cursor.');
  list(session.page, counted(places.length, 'use'), places);
}

function go(page: Page, { uri, range }: Location): void {
  page.open(page.server.pathOf(uri) ?? uri, range);
}

function list(page: Page, title: string, places: Location[]): void {
  const lines = new Map<string, string[]>();
  const entries = places.slice(0, MOST_LISTED).map((place) => {
    const path = page.server.pathOf(place.uri) ?? place.uri;
    if (!lines.has(path)) lines.set(path, page.files.get(path)?.text.split(/\r\n?|\n/) ?? []);
    const { line } = place.range.start;
    const words = lines.get(path)![line]?.trim().slice(0, 160);
    return {
      label: [h('span', { class: 'place' }, `${path}:${line + 1}`), h('code', {}, words)],
      run: () => go(page, place),
    };
  });
  choose(places.length > MOST_LISTED ? `${title}, of which these are the first ${MOST_LISTED}` : title, entries);
}
