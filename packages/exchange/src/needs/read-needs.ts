import { LineIndex } from '@weft-lang/model';
import { WeftError } from '@weft-lang/workspace';
import { MAX_DEPTH } from '../files/limits.js';
import { quoted, type Remarks, some } from '../wording.js';

export type Json = Record<string, unknown>;

/** A `needs.json`, cut where its needs are. An import's record stores it. */
export interface NeedsFile {
  /** Everything at the top level, with the other versions. */
  top: Json;
  versionName: string;
  /** Everything in the current version but its needs. */
  version: Json;
  needs: [id: string, need: Json][];
}

export function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function readNeeds(text: string, remarks: Remarks): NeedsFile {
  const top = parseJson(text);
  if (!isObject(top) || !isObject(top.versions)) {
    throw new WeftError('this JSON is no needs.json: it has no "versions"', 'Make one with: sphinx-build -b needs');
  }
  const versions = new Map(Object.entries(top.versions));
  const names = [...versions.keys()];
  const current = String(top.current_version ?? '');
  const versionName = versions.has(current) || names.length !== 1 ? current : names[0];
  const chosen = versions.get(versionName);
  if (!isObject(chosen)) {
    throw new WeftError(
      `its current_version ${quoted(current)} is not among its versions: ${some(names.map(quoted)) || 'none'}`,
    );
  }
  const { needs, ...version } = chosen;
  if (typeof needs !== 'object' || needs === null) throw new WeftError(`version ${quoted(versionName)} has no "needs"`);
  const listed = Object.entries(needs).map(([key, need]): [string, Json] => {
    if (!isObject(need)) throw new WeftError(`the need ${quoted(key)} is not a JSON object`);
    return [Array.isArray(needs) ? String(need.id ?? key) : key, need];
  });
  if (new Map(listed).size < listed.length) throw new WeftError('two needs in its list have the same "id"');
  versions.delete(versionName);
  for (const name of versions.keys()) remarks.add('Other versions are kept for export but not shown', name);
  return { top: { ...top, versions: Object.fromEntries(versions) }, versionName, version, needs: listed };
}

export function parseJson(text: string): unknown {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const offset = /at position (\d+)/.exec(message)?.[1];
    const place = new LineIndex(text).positionAt(offset ? Number(offset) : text.length);
    if (/end of JSON/.test(message) || Number(offset) >= text.trimEnd().length) {
      throw new WeftError(`line ${place.line}: the JSON is cut short`, 'Ask for the file again.');
    }
    const cause = message.replace(/ in JSON at position.*| is not valid JSON$/s, '').replace(/\s+/g, ' ');
    throw new WeftError(
      `${offset ? `line ${place.line}, column ${place.column}: ` : ''}the JSON is not well-formed: ${cause}`,
    );
  }
  let level = [parsed];
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > MAX_DEPTH) throw new WeftError(`the JSON nests deeper than the limit of ${MAX_DEPTH}`);
    level = level.flatMap((value) => (typeof value === 'object' && value !== null ? Object.values(value) : []));
  }
  return parsed;
}
