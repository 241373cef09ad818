import { is } from '../lexer/token.js';
import { after, type Site, standIn } from './site.js';

/**
 * Whether a line in an item may be an attribute that lacks its colon. A project can give an attribute any name, also
 * that of a keyword or a kind, and only the model knows which attributes there are.
 */
export function mayLackColon(site: Site): boolean {
  const { tokens, place } = site;
  if (place !== 'item' || is(tokens.at(-1), '{')) return false;
  // A comparison is far more likely to follow a keyword than to be the value of an attribute.
  if (tokens.some(({ image }) => /^([<>]=?|[=!]=)$/.test(image))) return false;
  return site.fits(tokens.toSpliced(1, 0, standIn(site, ':', after(tokens[0]))));
}
